import { ask } from "printbang";

await ask!("Name: ");
