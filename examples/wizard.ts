// A set-up wizard. The questions go to stderr, so `wizard.ts > config.json` holds only the result.
import { ask, println, type Int } from "printbang";

const name = await ask!("Project name: ", {
  initial: "my-app",
  check: (text) => text.trim() !== "" || "a name is needed",
});
const port = await ask!<Int<1, 65535>>("Port for {name}: ", { default: 3000 });
const manager = await ask!<"npm" | "pnpm" | "yarn">("Package manager: ");
const database = await ask!("Database: ", {
  choices: [
    { value: "postgres", label: "PostgreSQL" },
    { value: "sqlite", label: "SQLite", hint: "needs no server" },
    { value: "mysql", label: "MySQL", hint: "not ready", disabled: true },
    { value: null, label: "None" },
  ],
  default: "sqlite",
});
const tools = await ask!("Tools: ", {
  choices: ["eslint", "prettier", "vitest"],
  multiple: true,
  default: ["prettier"],
});
const token = await ask!("API token, if any: ", { mask: "*" });
const useGit = await ask!<boolean>("Use git? ", { default: true });

const hasToken = token !== "";
const config = { name, port, manager, database, tools, hasToken, useGit };
println!("{}", JSON.stringify(config));
