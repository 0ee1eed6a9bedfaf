//! The report on a plan.

use jscil_hir::{CallableId, Program};
use jscil_planner::{Dispatch, EdgeKind, Plan, SccPolicy};
use serde::Serialize;

use super::graphviz::Graph;
use super::{Explanation, JSON_VERSION, Source};

#[derive(Serialize)]
pub(super) struct Report {
    version: u32,
    policy: &'static str,
    stages: Vec<Stage>,
}

#[derive(Serialize)]
struct Stage {
    id: u32,
    cyclic: bool,
    members: Vec<Member>,
}

#[derive(Serialize)]
struct Member {
    #[serde(flatten)]
    source: Source,
    method: String,
    stack_check: bool,
    edges: Vec<Edge>,
}

#[derive(Serialize)]
struct Edge {
    callee: u32,
    #[serde(skip)]
    label: String,
    kind: &'static str,
    late_bound: bool,
}

impl Report {
    pub(super) fn new(program: &Program, plan: &Plan) -> Self {
        let stages = plan.stages().iter().map(|(id, stage)| Stage {
            id: id.into_raw().into_u32(),
            cyclic: stage.cyclic,
            members: stage.members.iter().map(|&member| Member::new(program, plan, member)).collect(),
        });
        let policy = match plan.policy() {
            SccPolicy::Early => "early",
            SccPolicy::Late => "late",
        };
        Self { version: JSON_VERSION, policy, stages: stages.collect() }
    }
}

impl Member {
    fn new(program: &Program, plan: &Plan, id: CallableId) -> Self {
        let late_sites = plan.call_sites(id).iter().filter(|(_, site)| site.dispatch == Dispatch::Late);
        let late: std::collections::BTreeSet<_> = late_sites.map(|(_, site)| site.callee).collect();
        let edges = plan.edges(id).iter().map(|edge| {
            let (kind, late_bound) = match edge.kind {
                EdgeKind::Call => ("call", late.contains(&edge.callee)),
                EdgeKind::Construct => ("new", late.contains(&edge.callee)),
                EdgeKind::Value => ("value", false),
                // The receiver decides what these run.
                EdgeKind::ThisMethod => ("this", true),
                EdgeKind::SuperMethod => ("super", true),
            };
            let callee = Source::new(program, edge.callee);
            Edge { callee: callee.id, label: callee.label(), kind, late_bound }
        });
        Self {
            source: Source::new(program, id),
            method: plan.names().qualified(id),
            stack_check: plan.needs_stack_check(id),
            edges: edges.collect(),
        }
    }
}

impl Explanation for Report {
    fn lines(&self) -> Vec<String> {
        let mut lines = vec![format!("calls within a cycle are bound {}", self.policy)];
        for stage in &self.stages {
            let members: Vec<_> = stage.members.iter().map(|member| member.source.label()).collect();
            let cycle = if stage.cyclic { format!(": cycle of {}", members.join(", ")) } else { String::new() };
            lines.push(format!("stage {}{cycle}", stage.id));
            for Member { source, method, stack_check, edges } in &stage.members {
                let check = if *stack_check { ", checks the stack" } else { "" };
                lines.push(format!("  {} at {} is {method}{check}", source.label(), source.place()));
                for Edge { label, kind, late_bound, .. } in edges {
                    lines.push(format!("    {kind} {label}{}", if *late_bound { " (late-bound)" } else { "" }));
                }
            }
        }
        lines
    }

    fn picture(&self) -> Graph {
        let mut graph = Graph::new("plan");
        for stage in &self.stages {
            let names: Vec<_> = stage.members.iter().map(|member| format!("c{}", member.source.id)).collect();
            for (member, name) in stage.members.iter().zip(&names) {
                let lines = [member.source.label(), member.source.place(), format!("stage {}", stage.id)];
                graph.node(name, "rounded", &lines);
                for edge in &member.edges {
                    let style = if edge.late_bound { "dashed" } else { "solid" };
                    graph.edge(name, &format!("c{}", edge.callee), style, edge.kind);
                }
            }
            if stage.cyclic {
                graph.cluster(stage.id, "cycle", &names);
            }
        }
        graph
    }
}
