const count = Number(process.argv[2]);
const name = process.argv[3];
for (let i = 0; i < count; i++) console.log(`line ${i} of ${name}`);
