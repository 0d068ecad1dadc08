// The questions go to stderr, so `wizard.ts > config.json` holds only the result.
import { ask, println, type Int } from "printbang";

const name = await ask!("Project name: ", {
  check: (text) => text.trim() !== "" || "a name is needed",
});
const port = await ask!<Int<1, 65535>>("Port for {name}: ", { default: 3000 });
const database = await ask!("Database: ", {
  choices: ["postgres", "sqlite", "none"],
});
const token = await ask!("API token, if any: ", { hidden: true });
const useGit = await ask!<boolean>("Use git? ", { default: true });

const hasToken = token !== "";
println!("{}", JSON.stringify({ name, port, database, hasToken, useGit }));
