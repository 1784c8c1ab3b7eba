//! A user's program. The values are from the paper's example.

fn main() -> Result<(), jumbled::Error> {
    let mut builder = jumbled::Builder::new();
    builder.set_witnesses(true).append_text("010101110011")?;
    let index = builder.build()?;
    println!("{:?} {:?}", index.ones_range(5), index.witness(1, 4)?);
    Ok(())
}
