// Move with the arrow keys. Space ticks a topping, and Enter answers.
import { ask, println } from "printbang";

const size = await ask!<"small" | "medium" | "large">("Size: ");
const toppings = await ask!("Toppings: ", {
  choices: ["basil", "mushrooms", "olives"],
  multiple: true,
});
println!("One {size} pizza with {}.", toppings.join(" and ") || "no topping");
