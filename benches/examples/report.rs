//! Prints the last benchmark results beside GMP's, and draws the plots of `docs/performance.md`.
//! Run it from the root of the workspace.

use std::error::Error;
use std::fs;
use std::ops::Range;

use benches::{BATCH_BITS, ORDER_BITS, SIZES, curves};
use plotters::coord::types::RangedCoordu32;
use plotters::prelude::*;
use power_residue::limits::MAX_ORDER;

type Result<T> = std::result::Result<T, Box<dyn Error>>;
type Chart<'a> = ChartContext<'a, SVGBackend<'a>, Cartesian2d<RangedCoordu32, LogCoord<f64>>>;

const FIELDS: [u32; 6] = [3, 4, 5, 7, 8, 11];

/// The median time of a benchmark.
fn microseconds(name: &str) -> Result<f64> {
    let path = format!("target/criterion/{name}/new/estimates.json");
    let text = fs::read_to_string(&path).map_err(|cause| format!("{path}: {cause}"))?;
    let estimates: serde_json::Value = serde_json::from_str(&text)?;
    Ok(estimates["median"]["point_estimate"].as_f64().ok_or("no median")? / 1000.0)
}

fn is_prime_power(order: u32) -> bool {
    let prime = (2..=order).find(|&p| order.is_multiple_of(p)).expect("a least divisor");
    prime.pow(order.ilog(prime)) == order
}

/// Draws the axes, the series and their legend. Each axis has a title and a range.
fn plot(
    path: &str,
    across: (&str, Range<u32>),
    tick_label: fn(&u32) -> String,
    times: (&str, Range<f64>),
    draw_series: fn(&mut Chart<'_>) -> Result<()>,
) -> Result<()> {
    let area = SVGBackend::new(path, (720, 440)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .margin(16)
        .x_label_area_size(44)
        .y_label_area_size(86)
        .build_cartesian_2d(across.1, times.1.log_scale())?;
    let mut mesh = chart.configure_mesh();
    mesh.x_desc(across.0)
        .y_desc(times.0)
        .label_style(("sans-serif", 15))
        .x_label_formatter(&tick_label)
        .y_label_formatter(&|value| format!("{value:.0}"))
        .light_line_style(TRANSPARENT)
        .draw()?;
    draw_series(&mut chart)?;
    let mut legend = chart.configure_series_labels();
    legend.position(SeriesLabelPosition::UpperLeft).label_font(("sans-serif", 15));
    legend.background_style(WHITE).draw()?;
    Ok(area.present()?)
}

fn draw_orders(chart: &mut Chart<'_>) -> Result<()> {
    let kinds = [("prime powers", RGBColor(0, 114, 178)), ("other orders", RGBColor(230, 159, 0))];
    for ((label, colour), wanted) in kinds.into_iter().zip([true, false]) {
        let point = |order| {
            let time = microseconds(&format!("order/{order}-{ORDER_BITS}"))?;
            Ok(Circle::new((order, time), 3, colour.filled()))
        };
        let orders = (2..=MAX_ORDER).filter(|&order| is_prime_power(order) == wanted);
        let points = chart.draw_series(orders.map(point).collect::<Result<Vec<_>>>()?)?;
        points.label(label).legend(move |(x, y)| Circle::new((x + 10, y), 3, colour.filled()));
    }
    let gmp = microseconds(&format!("symbol/gmp-{ORDER_BITS}"))?;
    let line = chart.draw_series(LineSeries::new([(0, gmp), (MAX_ORDER + 2, gmp)], BLACK))?;
    line.label("GMP's Jacobi symbol")
        .legend(|(x, y)| PathElement::new([(x, y), (x + 20, y)], BLACK));
    Ok(())
}

fn draw_sizes(chart: &mut Chart<'_>) -> Result<()> {
    let lines = [
        ("gmp", "GMP's Jacobi symbol", BLACK),
        ("2", "order 2", RGBColor(0, 158, 115)),
        ("3", "order 3", RGBColor(0, 114, 178)),
        ("7", "order 7", RGBColor(230, 159, 0)),
        ("11", "order 11", RGBColor(204, 121, 167)),
    ];
    for (name, label, colour) in lines {
        let point =
            |bits: usize| Ok((bits.ilog2(), microseconds(&format!("symbol/{name}-{bits}"))?));
        let (points, style) = (SIZES.into_iter().map(point), colour.stroke_width(2));
        let line =
            chart.draw_series(LineSeries::new(points.collect::<Result<Vec<_>>>()?, style))?;
        line.label(label).legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
    }
    Ok(())
}

fn main() -> Result<()> {
    let gmp = |bits| microseconds(&format!("symbol/gmp-{bits}"));
    print!("| GMP |");
    for bits in SIZES {
        print!(" {:.2} µs |", gmp(bits)?);
    }
    for order in [2].into_iter().chain(FIELDS) {
        print!("\n| order {order} |");
        for bits in SIZES {
            let ratio = |group| -> Result<f64> {
                Ok(microseconds(&format!("{group}/{order}-{bits}"))? / gmp(bits)?)
            };
            print!(" {:.2}", ratio("symbol")?);
            if order > 2 && bits <= BATCH_BITS {
                print!(", **{:.2}**", ratio("batch")?);
            }
            print!(" |");
        }
    }
    println!("\n");
    for (name, order, _) in curves() {
        print!("| {name} | {order} |");
        for method in ["", "batch-", "gmp-", "arkworks-"] {
            print!(" {:.2} |", microseconds(&format!("character/{method}{name}-{order}"))?);
        }
        println!();
    }
    let (sizes, times) = (("bits in the norms", 6..20), ("microseconds for one call", 0.1..1e6));
    plot("docs/time-against-size.svg", sizes, |power| format!("2^{power}"), times, draw_sizes)?;
    let title = format!("microseconds for one symbol at {ORDER_BITS} bits");
    let (orders, times) = (("order", 0..MAX_ORDER + 2), (&*title, 3.0..3e6));
    plot("docs/time-against-order.svg", orders, u32::to_string, times, draw_orders)
}
