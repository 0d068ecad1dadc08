const count = Number(process.argv[2]);
const words = process.argv.slice(3);
for (let i = 0; i < count; i++) console.log(`line ${i} of ${words[i % words.length]}`);
