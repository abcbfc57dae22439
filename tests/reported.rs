//! Inputs of the kinds that broke other systems, with their right answers.

use std::collections::BTreeMap;

use serde_json::Value;
use sparsefactor::{Context, Poly};

fn check(line: &str) {
    let case: Value = serde_json::from_str(line).unwrap();
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let (name, operation, expected) = (text(&case["name"]), text(&case["op"]), &case["expected"]);
    let names: Vec<String> = (1..=case["nvars"].as_u64().unwrap()).map(|index| format!("x{index}")).collect();
    let mut context = Context::new();
    let ring = context.ring(&text(&case["domain"]), &names).unwrap();
    let parse = |value: &Value| Context::new().parse(&ring, text(value)).unwrap();
    let inputs: Vec<Poly> = case["inputs"].as_array().unwrap().iter().map(parse).collect();
    if operation == "gcd" {
        return assert_eq!(context.gcd(&inputs[0], &inputs[1]).unwrap(), parse(expected), "{name}");
    }
    let is_complete = operation == "factor";
    let found =
        if is_complete { context.factor(&inputs[0]) } else { context.factor_squarefree(&inputs[0]) }.unwrap();
    assert_eq!(found.unit(), &parse(&expected[0]), "{name}");
    // Square-free parts of one multiplicity may be split in any way.
    let mut listed = |powers: Vec<(Poly, u64)>| {
        let mut merged = BTreeMap::new();
        for (base, exponent) in powers {
            let key = (exponent, if is_complete { base.to_string() } else { String::new() });
            let product =
                merged.remove(&key).map_or(base.clone(), |other| context.mul(&other, &base).unwrap());
            merged.insert(key, product);
        }
        merged
    };
    let powers =
        expected[1].as_array().unwrap().iter().map(|power| (parse(&power[0]), power[1].as_u64().unwrap()));
    assert_eq!(listed(found.powers().to_vec()), listed(powers.collect()), "{name}");
}

#[test]
fn cases_over_the_integers_the_rationals_and_prime_fields() {
    assert_eq!(include_str!("data/reported.jsonl").lines().map(check).count(), 34);
}

#[test]
fn cases_over_extensions() {
    assert_eq!(include_str!("data/extensions.jsonl").lines().map(check).count(), 6);
}
