//! The numbered examples of Demin and van der Hoeven, "Factoring sparse polynomials fast", with the corrections that
//! `docs/paper.md` lists.

use sparsefactor::{Context, ErrorKind, Poly, Ring};

const PRIME: &str = "GF(2305843009213693951)";
const GCDS: [&str; 3] = ["auto", "iterative", "weights"];
const GENERAL: [&str; 4] = ["auto", "iterated", "homotopy", "moments"];
const ALL: [&str; 5] = ["auto", "iterated", "homotopy", "moments", "projective"];

struct Page {
    context: Context,
    ring: Ring,
}

impl Page {
    fn new(domain: &str, names: &str) -> Self {
        let mut context = Context::new();
        let ring = context.ring(domain, &names.split(' ').collect::<Vec<_>>()).unwrap();
        Self { context, ring }
    }

    fn poly(&self, text: &str) -> Poly {
        Context::new().parse(&self.ring, text).unwrap()
    }

    fn by(&mut self, method: &str) -> &mut Context {
        self.context.set_method(method).unwrap();
        &mut self.context
    }

    /// `f` must have these factors, each once and written as the answer is normalized.
    fn factors(&mut self, methods: &[&str], f: &str, expected: &[&str]) {
        let f = self.poly(f);
        let mut expected: Vec<_> = expected.iter().map(|text| (self.poly(text).to_string(), 1)).collect();
        expected.sort();
        for method in methods {
            let factors = self.by(method).factor(&f).unwrap_or_else(|error| panic!("{method}: {error}"));
            let mut found: Vec<_> =
                factors.iter().map(|(base, exponent)| (base.to_string(), *exponent)).collect();
            found.sort();
            assert_eq!(found, expected, "{method}");
        }
    }

    /// The same for a product of factors, which every forced method must reach by its own main step.
    fn product(&mut self, methods: &[&str], factors: &[&str]) {
        let f: String = factors.iter().map(|factor| format!("({factor})")).collect();
        for &method in methods {
            self.factors(&[method], &f, factors);
            assert!(
                method == "auto" || self.context.report().method == method,
                "{method}: {:?}",
                self.context.report()
            );
        }
    }

    fn gcd(&mut self, a: &str, b: &str, expected: &str) {
        let [a, b, expected] = [a, b, expected].map(|text| self.poly(text));
        for method in GCDS {
            assert_eq!(self.by(method).gcd(&a, &b).unwrap(), expected, "{method}");
            assert!(method == "auto" || self.context.report().method == method);
        }
    }
}

fn sum(terms: impl IntoIterator<Item = String>) -> String {
    terms.into_iter().collect::<Vec<_>>().join(" + ")
}

#[test]
fn section_2_6_a_monomial_is_a_unit_of_a_laurent_ring() {
    let (text, bases) = ("5 x1^2 x2 (x1 - x2)(7 x1 + x2^2 - x3^3)", ["x1 - x2", "7*x1 + x2^2 - x3^3"]);
    let mut context = Context::new();
    let names = ["x1", "x2", "x3"];
    for (ring, unit, len) in
        [(context.ring("QQ", &names), "5", 4), (context.laurent_ring("QQ", &names), "5*x1^2*x2", 2)]
    {
        let f = context.parse(&ring.unwrap(), text).unwrap();
        let factors = context.factor(&f).unwrap();
        assert_eq!((factors.unit().to_string().as_str(), factors.len()), (unit, len));
        assert!(factors.powers()[len - 2..].iter().map(|(base, _)| base.to_string()).eq(bases));
    }
}

#[test]
fn example_2_12_weights_and_tagging() {
    let mut page = Page::new("QQ", "x y z");
    let f = page.poly("2 x^2 y + 3 x y^2 + x y + 3 y + 2 z + 4");
    for (weight, part) in [([1, 1, 1], "2 x^2 y + 3 x y^2"), ([2, 1, 0], "2 x^2 y"), ([0, 0, 1], "2 z")] {
        assert_eq!(page.context.leading_part(&f, &weight).unwrap(), page.poly(part));
    }
    assert_eq!(page.context.trailing_part(&f, &[2, 1, 0]).unwrap(), page.poly("2 z + 4"));
    assert_eq!(page.context.regularizing_weight(&f).unwrap(), [0, 0, 1]);
    let tagged = Page::new("QQ", "x y z t");
    assert_eq!(
        page.context.monomial_map(&f, &tagged.ring, &[1, 0, 0, 0, 1, 0, 0, 0, 1, 2, 1, 0]).unwrap(),
        tagged.poly("2 x^2 y t^5 + 3 x y^2 t^4 + x y t^3 + 3 y t + 2 z + 4")
    );
}

#[test]
fn example_3_5_the_last_variable_costs_a_dense_gcd_the_most() {
    let mut page = Page::new(PRIME, "x y z");
    let [a, b, c] = ["(x + 2y + 3z + 5)^4 + 1", "(x - y + 7z + 2)^4 + x", "(3x + y - z + 1)^4 + y"];
    let (p, q) = (format!("({a})({b})"), format!("({a})({c})"));
    page.gcd(&p, &q, a);
    let [p, q] = [&p, &q].map(|text| page.poly(text));
    page.by("iterative").gcd(&p, &q).unwrap();
    // One point for the degrees and one for x, then one for each of the 5 and the 15 terms of the gcd in one and in two
    // variables.
    assert_eq!(page.context.report().points, 1 + 1 + 5 + 15);
}

#[test]
fn example_3_11_a_monic_input_is_regularized_by_its_variable() {
    let mut page = Page::new("ZZ", "x y z");
    let g = "x + y^3 z^3 + y^3 + z^3 + y^2 z + 1";
    let p = format!("({g})(x + y^4 + z^4 + y^4 z^4 + 2)");
    page.gcd(&p, &format!("({g})(x y + x z + 3)"), g);
    let p = page.poly(&p);
    assert_eq!(page.context.regularizing_weight(&p).unwrap(), [1, 0, 0]);
}

#[test]
fn example_4_5_bivariate_lifting_with_a_leading_coefficient() {
    let f = "x^3 y^2 - x^3 + x^2 y^3 + x^2 + x y^2 + 3 x y - 2 x + 2 y^2 - 2 y";
    Page::new("QQ", "x y").factors(&ALL, f, &["(y^2 - 1) x^2 + (y + 1) x + 2 (y - 1)", "x + y"]);
}

#[test]
fn section_5_1_degree_one_and_homogeneous_contents() {
    let mut page = Page::new("ZZ", "x y z");
    for (f, content) in [("(x + 1)(y + 1)", "y + 1"), ("x y + z", "1"), ("(x + 1)(y + z)", "y + z")] {
        let f = page.poly(f);
        assert_eq!(page.context.content(&f, 0).unwrap().0, page.poly(content));
    }
}

#[test]
fn sections_5_2_and_5_3_roots_and_parts_keep_their_monomials() {
    let mut page = Page::new("ZZ", "x y z");
    let (power, f) =
        (page.poly("-2 (x^2 y (x y + y^2 z + 3 z))^3"), page.poly("x^2 (x y + z)^2 (x + y z^2)"));
    assert_eq!(
        page.context.root(&power, 3).unwrap(),
        (page.poly("-2"), page.poly("x^2 y (x y + y^2 z + 3 z)"))
    );
    let expected =
        [("x", 2), ("x y + z", 2), ("x + y z^2", 1)].map(|(base, exponent)| (page.poly(base), exponent));
    assert_eq!(page.context.factor_squarefree(&f).unwrap().powers(), expected);
}

#[test]
fn section_5_4_a_gcd_and_a_content_that_swell() {
    let mut page = Page::new("ZZ", "x1 x2 y");
    let content = |x: &str| sum((0..4).map(|i| format!("{x}^{} - {x}^{i}", 5 + i)));
    page.gcd("x1^20 - 1", "x1^9 - x1^5 - x1^4 + 1", &content("x1"));
    let text: String = ["x1", "x2"].map(|x| format!("({x}^20 - 1 + ({x}^9 - {x}^5 - {x}^4 + 1) y)")).concat();
    let f = page.poly(&text);
    let found = page.context.content(&f, 2).unwrap().0;
    assert_eq!((found.len(), &found), (64, &page.poly(&format!("({})({})", content("x1"), content("x2")))));
    // Remark 6.12: the factors are found without that content.
    let factors = ["x1", "x2"].map(|x| {
        let rest = format!("{x}^12 - {x}^11 + {x}^8 - {x}^6 + {x}^4 - {x} + 1 + ({x} - 1) y");
        [
            format!("{x} - 1"),
            format!("{x} + 1"),
            format!("{x}^2 + 1"),
            sum((0..5).map(|i| format!("{x}^{i}"))),
            rest,
        ]
    });
    page.factors(
        &["auto", "iterated"],
        &text,
        &factors.iter().flatten().map(String::as_str).collect::<Vec<_>>(),
    );
}

#[test]
fn example_6_3_is_irreducible_although_half_of_its_images_split() {
    for (domain, seed) in
        [PRIME, "GF(101)", "ZZ"].into_iter().flat_map(|domain| (0..8).map(move |seed| (domain, seed)))
    {
        let mut page = Page::new(domain, "x1 x2 x3");
        page.context.set_seed(seed);
        // The second and the third are not linear in any variable, which spares them the shortcut for that.
        for f in ["(x1 + x2)^2 - x3", "(x1 + x2)^2 - x3^3", "(x1^2 + x1 x2^2 + 1)^2 - x3^3"] {
            page.factors(&ALL, f, &[f]);
        }
        page.product(&GENERAL[..3], &["(x1 + x2)^2 - x3", "(x1 - x2)^2 - x3"]);
    }
}

#[test]
fn section_6_2_a_factor_that_is_homogeneous_in_the_first_variables() {
    Page::new("ZZ", "x1 x2 x3").product(&ALL, &["(x1 + x2) x3 + x1 - x2", "x1 x2 + x3^2 + 2"]);
}

#[test]
fn example_6_6_a_support_of_lower_dimension() {
    let factors = ["(x1 x4)^2 + x2 x5 x3 x6 + 2", "x1 x4 x2 x5 + (x3 x6)^2 + 3 x2 x5 + 1"];
    Page::new("ZZ", "x1 x2 x3 x4 x5 x6").product(&ALL, &factors);
}

#[test]
fn example_6_9_factors_that_are_larger_than_their_product() {
    let factors = [1, 2].map(|i| {
        let (a, b) = (format!("(x{i} + y{i})"), format!("(u{i} + v{i})"));
        [format!("{a} - {b}"), sum((0..5).map(|j| format!("{a}^{j} {b}^{}", 4 - j)))]
    });
    let f = "((x1 + y1)^5 - (u1 + v1)^5)((x2 + y2)^5 - (u2 + v2)^5)";
    let factors: Vec<_> = factors.iter().flatten().map(String::as_str).collect();
    Page::new("ZZ", "x1 y1 u1 v1 x2 y2 u2 v2").factors(&GENERAL, f, &factors);
}

#[test]
fn remark_6_10_rational_coefficients_are_lifted_p_adically() {
    Page::new("QQ", "x y z")
        .product(&["iterated"], &["2^130 x y + 3^70 z^2 + 5", "7^40 x z - 11^45 y^2 + z + 1"]);
}

#[test]
fn remarks_6_14_and_6_15_the_cone_is_irreducible() {
    let mut lifted = 0;
    for (domain, seed) in
        [PRIME, "GF(3)", "ZZ"].into_iter().flat_map(|domain| (0..8).map(move |seed| (domain, seed)))
    {
        let mut page = Page::new(domain, "x1 x2 x3");
        page.context.set_seed(seed);
        for f in ["x1^2 + x2^2 - x3^2", "x1^2 x2^2 + x2^2 - 1"] {
            page.factors(&ALL, f, &[f]);
            page.factors(&["iterated"], f, &[f]);
            lifted += usize::from(page.context.report().method == "iterated");
        }
    }
    assert!(lifted > 0, "no first image split, so nothing was merged");
}

#[test]
fn section_7_1_and_7_3_one_edge() {
    let mut page = Page::new("ZZ", "x y z");
    page.product(&ALL, &["x^2 + x y^3 z + y z^3 + 1", "x + y^4 + z^4 y + 2"]);
    page.product(&ALL, &["x^2 + y^3 + y z^2 + x y^4 z^4", "x^2 + 2 y^3 - z^3 + y^5"]);
}

#[test]
fn remark_7_4_a_support_on_a_line() {
    Page::new("ZZ", "x1 x2").factors(&ALL, "(1 + x1 x2)(1 + 2 x1 x2)", &["1 + x1 x2", "1 + 2 x1 x2"]);
}

#[test]
fn section_7_5_two_slopes_are_matched() {
    for domain in ["ZZ", PRIME] {
        let mut page = Page::new(domain, "x y z");
        let factors = ["y + z + x + (y + z) x^2", "2y + z + x + (y + 2z) x^2"];
        page.product(&ALL, &factors);
        let f = page.poly(&format!("({})({})", factors[0], factors[1]));
        for (weight, face) in
            [([1, 1, 1], "(y + z + x)(2y + z + x)"), ([-1, 1, 1], "(x + (y + z) x^2)(x + (y + 2z) x^2)")]
        {
            assert_eq!(page.context.trailing_part(&f, &weight).unwrap(), page.poly(face));
        }
    }
}

#[test]
fn example_7_5_defeats_the_faces_but_not_the_homotopy() {
    for (domain, count) in [("ZZ", 2), ("ZZ", 3), (PRIME, 2), (PRIME, 3)] {
        let mut page = Page::new(domain, "x1 x2 x3");
        let p = "x1 x2 + x1 x3 + x2 x3 + x1^2 x2^2 x3 + x1^2 x2 x3^2 + x1 x2^2 x3^2";
        let factors: Vec<String> = (1..=count).map(|alpha| format!("{p} + {alpha} x1 x2 x3")).collect();
        page.product(&GENERAL, &factors.iter().map(String::as_str).collect::<Vec<_>>());
        let f = page.poly(&format!("({})", factors.join(")(")));
        assert_eq!(page.by("projective").factor(&f).unwrap_err().kind(), ErrorKind::NotApplicable);
    }
}
