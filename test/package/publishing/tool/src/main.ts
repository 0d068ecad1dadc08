#!/usr/bin/env node
import { input, println } from "printbang";

println!("{:#06x}", input!<number>());
