import { ask } from "printbang";

const choices = Array.from({ length: Number(process.argv[2]) }, (_, index) => `package-${index}`);
await ask!("Package: ", { choices });
