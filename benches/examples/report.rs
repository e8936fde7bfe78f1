//! Prints the last benchmark results beside GMP's, and draws the plot of `docs/performance.md`.
//! Run it from the root of the workspace.

use std::error::Error;
use std::fs;

use benches::{SIZES, curves};
use plotters::prelude::*;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const ORDERS: [&str; 6] = ["3", "4", "5", "7", "8", "11"];
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(86, 180, 233),
    RGBColor(0, 158, 115),
    RGBColor(230, 159, 0),
    RGBColor(204, 121, 167),
    RGBColor(213, 94, 0),
];

/// The median time of a benchmark.
fn microseconds(name: &str) -> Result<f64> {
    let path = format!("target/criterion/{name}/new/estimates.json");
    let text = fs::read_to_string(&path).map_err(|cause| format!("{path}: {cause}"))?;
    let estimates: serde_json::Value = serde_json::from_str(&text)?;
    Ok(estimates["median"]["point_estimate"].as_f64().ok_or("no median")? / 1000.0)
}

fn series(name: &str) -> Result<Vec<(f64, f64)>> {
    SIZES
        .iter()
        .map(|&bits| Ok((bits as f64, microseconds(&format!("symbol/{name}-{bits}"))?)))
        .collect()
}

fn plot() -> Result<()> {
    let area = SVGBackend::new("docs/time-against-size.svg", (720, 440)).into_drawing_area();
    area.fill(&WHITE)?;
    let bits = (200f64..1.4e6).log_scale().with_key_points(SIZES.map(|bits| bits as f64).to_vec());
    let mut chart = ChartBuilder::on(&area)
        .margin(16)
        .x_label_area_size(44)
        .y_label_area_size(76)
        .build_cartesian_2d(bits, (1f64..3e6).log_scale())?;
    let whole = |value: &f64| format!("{value:.0}");
    let mut mesh = chart.configure_mesh();
    mesh.x_desc("bits in the norms")
        .y_desc("microseconds for one symbol")
        .label_style(("sans-serif", 15));
    mesh.x_label_formatter(&whole)
        .y_label_formatter(&whole)
        .light_line_style(TRANSPARENT)
        .draw()?;
    for (name, colour) in ORDERS.into_iter().zip(COLOURS).chain([("gmp", BLACK)]) {
        let (style, label) = (
            colour.stroke_width(2),
            if name == "gmp" { "GMP's Jacobi symbol".into() } else { format!("order {name}") },
        );
        let line = chart.draw_series(LineSeries::new(series(name)?, style))?;
        line.label(label).legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
    }
    let mut legend = chart.configure_series_labels();
    legend
        .position(SeriesLabelPosition::UpperLeft)
        .label_font(("sans-serif", 15))
        .background_style(WHITE)
        .draw()?;
    Ok(area.present()?)
}

fn main() -> Result<()> {
    let gmp = series("gmp")?;
    for name in ["gmp"].into_iter().chain(ORDERS) {
        let cell = |((_, ours), (_, theirs)): (&(f64, f64), &(f64, f64))| {
            format!(" {ours:.1} µs, {:.2}× |", ours / theirs)
        };
        println!("| {name} |{}", series(name)?.iter().zip(&gmp).map(cell).collect::<String>());
    }
    for (name, order, _) in curves() {
        let ours = microseconds(&format!("character/{name}-{order}"))?;
        let theirs = microseconds(&format!("character/gmp-{name}-{order}"))?;
        println!("| {name} | {order} | {ours:.1} µs | {theirs:.1} µs | {:.2}× |", ours / theirs);
    }
    plot()
}
