use std::io::{stdout, BufWriter, Result, Write};

fn main() -> Result<()> {
    let args: Vec<String> = std::env::args().collect();
    let count: u64 = args[2].parse().expect("a count");
    let name = args.get(3).map_or("", String::as_str);
    match args[1].as_str() {
        "buffered" => {
            let mut out = BufWriter::with_capacity(64 * 1024, stdout().lock());
            for i in 0..count {
                writeln!(out, "line {} of {}", i, name)?;
            }
            out.flush()?;
        }
        "println" => (0..count).for_each(|i| println!("line {} of {}", i, name)),
        "hexdump" => {
            for i in 0..count {
                print!("{:02x} ", (i * 7) & 255);
                if i % 16 == 15 {
                    println!();
                }
            }
        }
        other => panic!("unknown work: {other}"),
    }
    Ok(())
}
