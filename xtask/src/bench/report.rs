//! The table of one group of benchmarks, printed as Markdown a row at a time.

use xtask::toolchain::measure::Usage;

use super::catalogue::Group;

const OWN_COLUMNS: [&str; 3] = ["Score", "Peak MB", "CPU %"];
const PEER_COLUMNS: [&str; 5] = ["node", "jitless", "× node", "× jitless", "node MB"];

pub struct Sample {
    pub score: f64,
    /// A digest of what the benchmark computed, if it prints one.
    pub check: Option<String>,
    pub usage: Usage,
}

pub struct Peers {
    pub node: Sample,
    pub jitless: Sample,
}

pub struct Row {
    pub name: String,
    pub ours: Sample,
    pub peers: Option<Peers>,
}

pub struct Table<'a> {
    group: &'a Group,
    rows: Vec<Row>,
}

impl<'a> Table<'a> {
    pub fn new(group: &'a Group) -> Self {
        Self { group, rows: Vec::new() }
    }

    pub fn print_row(&mut self, row: Row) {
        if self.rows.is_empty() {
            let peer_columns = if row.peers.is_some() { &PEER_COLUMNS[..] } else { &[] };
            print_heading(self.group.name, &[&OWN_COLUMNS[..], peer_columns].concat());
        }
        let Sample { score, usage, .. } = row.ours;
        // A share well below 100% shows that something else had the processor, and that the score is too low.
        let share = 100.0 * usage.processor.div_duration_f64(usage.elapsed);
        let mut cells = vec![figure(score), figure(usage.peak_megabytes), format!("{share:.0}")];
        if let Some(Peers { node, jitless }) = &row.peers {
            cells.extend(comparison(score, node.score, jitless.score));
            cells.push(figure(node.usage.peak_megabytes));
        }
        print_line(&row.name, &cells);
        self.rows.push(row);
    }

    /// Prints the geometric means, each labelled with the number of programs that it is of.
    pub fn print_means(&self) {
        if let Some(count) = self.group.core.filter(|&count| self.rows.len() > count)
            && self.rows.iter().zip(&self.group.benchmarks[..count]).all(|(row, core)| row.name == core.name)
        {
            print_mean(&format!("mean of first {count}"), &self.rows[..count]);
        }
        if self.rows.len() > 1 {
            print_mean(&format!("mean of {}", self.rows.len()), &self.rows);
        }
    }
}

fn print_mean(label: &str, rows: &[Row]) {
    let score = geometric_mean(rows.iter().map(|row| row.ours.score));
    let mut cells = vec![figure(score), String::new(), String::new()];
    if let Some(peers) = rows.iter().map(|row| row.peers.as_ref()).collect::<Option<Vec<_>>>() {
        let node = geometric_mean(peers.iter().map(|peers| peers.node.score));
        let jitless = geometric_mean(peers.iter().map(|peers| peers.jitless.score));
        cells.extend(comparison(score, node, jitless));
        cells.push(String::new());
    }
    print_line(label, &cells);
}

fn comparison(ours: f64, node: f64, jitless: f64) -> [String; 4] {
    [figure(node), figure(jitless), format!("{:.2}", ours / node), format!("{:.2}", ours / jitless)]
}

fn geometric_mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    (values.map(f64::ln).sum::<f64>() / count).exp()
}

pub fn figure(value: f64) -> String {
    let decimals = [100.0, 10.0].iter().filter(|&&threshold| value < threshold).count();
    format!("{value:.decimals$}")
}

pub fn print_heading(title: &str, columns: &[&str]) {
    println!();
    print_line(title, columns);
    print_line("---", &vec!["---:"; columns.len()]);
}

pub fn print_line(label: &str, cells: &[impl AsRef<str>]) {
    let cells: String = cells.iter().map(|cell| format!(" {:>9} |", cell.as_ref())).collect();
    println!("| {label:<18} |{cells}");
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_mean_is_geometric() {
        assert_eq!(figure(geometric_mean([2.0, 8.0].into_iter())), "4.00");
    }
}
