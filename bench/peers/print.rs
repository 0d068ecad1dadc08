use std::io::{stdin, stdout, BufRead, BufWriter, Result, Write};

fn main() -> Result<()> {
    let args: Vec<String> = std::env::args().collect();
    let count: usize = args.get(2).map_or(0, |text| text.parse().expect("a count"));
    let words = args.get(3..).unwrap_or(&[]);
    let mut out = BufWriter::with_capacity(64 * 1024, stdout().lock());
    match args[1].as_str() {
        "lines" => {
            for i in 0..count {
                writeln!(out, "line {} of {}", i, words[0])?;
            }
        }
        "changing-lines" => {
            for i in 0..count {
                writeln!(out, "line {} of {}", i, words[i % words.len()])?;
            }
        }
        "table" => {
            for i in 0..count {
                let word = &words[i % words.len()];
                writeln!(out, "{:>8} {:<10} {:>10.2} {:#06x}", i, word, i as f64 * 0.37, i & 0xffff)?;
            }
        }
        "report" => {
            for i in 0..count {
                let (word, width) = (&words[i % words.len()], 6 + (i & 7));
                let (change, share) = (500 - (i % 1000) as i64, i as f64 / 7.0);
                writeln!(out, "{:*^12}|{:+07}|{:010b}|{:o}|{:>width$.3}", word, change, i & 255, i, share)?;
            }
        }
        "ledger" => {
            for i in 0..count {
                let (time, amount) = (1_700_000_000_000 + 37 * i, (i % 9973) as f64 * 1.25 - 5000.0);
                let word = &words[i % words.len()];
                writeln!(out, "{:015} {:>9} {:+12.3} {:08X} {:<4}", time, word, amount, i, i % 97)?;
            }
        }
        "hexdump" => {
            for i in 0..count {
                write!(out, "{:02x} ", (i * 7) & 255)?;
                if i % 16 == 15 {
                    writeln!(out)?;
                }
            }
        }
        "cat-n" => {
            for (index, line) in stdin().lock().lines().enumerate() {
                writeln!(out, "{:>6}\t{}", index + 1, line?)?;
            }
        }
        "plain-lines" => {
            drop(out);
            (0..count).for_each(|i| println!("line {} of {}", i, words[0]));
            return Ok(());
        }
        "plain-hexdump" => {
            drop(out);
            for i in 0..count {
                print!("{:02x} ", (i * 7) & 255);
                if i % 16 == 15 {
                    println!();
                }
            }
            return Ok(());
        }
        other => panic!("unknown work: {other}"),
    }
    out.flush()
}
