const distance: [number, "m" | "km"] = [3, "km"];
console.log(distance.join(" "));
