import SonicBoom from "sonic-boom";

const count = Number(process.argv[2]);
const name = process.argv[3];
const out = new SonicBoom({ fd: 1, sync: true, minLength: Number(process.argv[4]) });
for (let i = 0; i < count; i++) out.write(`line ${i} of ${name}\n`);
out.flushSync();
