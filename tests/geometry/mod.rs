//! Rectangles, decimals and the grid.

use proptest::prelude::*;
use rectunion::geometry::{Amount, Decimal, Figure, GridFitter, MAX_COORD};
use rectunion::{Error, Grid, Rect};

fn number(text: &str) -> Decimal {
    text.parse().unwrap()
}

fn fitted(numbers: &[&str]) -> u32 {
    let fitter: GridFitter = numbers.iter().map(|text| number(text)).collect();
    fitter.grid().decimals()
}

#[test]
fn coordinates_stop_at_the_limit() {
    assert_eq!(
        Rect::new(MAX_COORD, MAX_COORD, -MAX_COORD, -MAX_COORD),
        Ok(Rect::EVERYTHING)
    );
    assert_eq!(Rect::EVERYTHING.area(), 1 << 124);
    for bad in [MAX_COORD + 1, -MAX_COORD - 1, i64::MIN, i64::MAX] {
        assert_eq!(
            Rect::new(0, bad, 1, 1),
            Err(Error::OutOfRange(bad.to_string()))
        );
        assert!(Rect::EVERYTHING.translated(bad, 0).is_err());
    }
}

#[test]
fn decimals_print_in_one_form() {
    let cases = [
        ("+1.50", "1.5"),
        ("-.5", "-0.5"),
        ("5.", "5"),
        ("1E3", "1000"),
        ("25e-4", "0.0025"),
        ("-0.0", "0"),
        ("1.2e300", "12e299"),
    ];
    for (text, printed) in cases {
        assert_eq!(number(text).to_string(), printed);
        assert_eq!(number(text), number(printed));
    }
    for bad in [
        "", "-", ".", "e3", "1e", "1.2.3", "1,5", "NaN", "inf", "1e99999", " 1",
    ] {
        assert_eq!(bad.parse::<Decimal>(), Err(Error::NotANumber(bad.into())));
    }
}

#[test]
fn sums_of_far_apart_numbers_keep_the_larger() {
    assert_eq!(number("1e300") + number("1e-300"), number("1e300"));
    assert_eq!(number("0") + number("1e-300"), number("1e-300"));
    assert_eq!(number("0.1") + -number("0.1"), number("0"));
}

#[test]
fn the_fitted_grid_is_the_coarsest() {
    assert_eq!(fitted(&[]), 0);
    assert_eq!(fitted(&["12", "3.000"]), 0);
    assert_eq!(fitted(&["0.25", "100"]), 2);
    assert_eq!(fitted(&["0.30000000000000004", "1"]), 12);
    assert_eq!(fitted(&["0.00050000000000000001"]), 16);
    assert_eq!(fitted(&["2305843009213693952", "0.5"]), 0);
}

#[test]
fn floats_snap_as_they_print() {
    let grid = Grid::new(9).unwrap();
    assert_eq!(grid.snap(0.1_f32), Ok(100_000_000));
    assert_eq!(grid.snap(-2.5e-9), Ok(-3));
    assert_eq!(grid.snap(f64::MIN_POSITIVE), Ok(0));
    assert_eq!(grid.snap(f64::INFINITY), Err(Error::NotFinite));
    assert_eq!(
        grid.snap(1e10),
        Err(Error::OutOfRange("10000000000".into()))
    );
    assert_eq!(Grid::new(31), Err(Error::GridTooFine(31)));
}

#[test]
fn figures_keep_every_digit() {
    let grid = Grid::new(3).unwrap();
    assert_eq!(grid.area(5).to_string(), "0.000005");
    assert_eq!(grid.length(0).to_string(), "0");
    assert_eq!(
        format!("{:>7.1}|{:.4}", grid.length(9_950), grid.length(1_500)),
        "   10.0|1.5000"
    );
    let huge = Amount::from(u128::MAX) + Amount::from(1);
    assert_eq!((huge.to_u128(), huge.to_f64()), (None, 2_f64.powi(128)));
    assert_eq!(
        grid.figure(huge, 3).to_string(),
        "340282366920938463463374607431.768211456"
    );
}

#[test]
fn integers_of_any_type_snap() {
    let grid = Grid::new(1).unwrap();
    assert_eq!(grid.rect(0, 0, 4, 3), Rect::new(0, 0, 40, 30));
    assert_eq!(grid.snap(7_u16), Ok(70));
    assert_eq!(
        grid.snap(u64::MAX),
        Err(Error::OutOfRange(u64::MAX.to_string()))
    );
}

#[test]
fn decimals_print_to_a_precision() {
    for (text, printed) in [
        ("2", "2.00"),
        ("-0.995", "-1.00"),
        ("-0.004", "0.00"),
        ("1e-300", "0.00"),
    ] {
        assert_eq!(format!("{:.2}", number(text)), printed);
    }
}

#[test]
fn figures_and_amounts_read_only_what_they_print() {
    assert_eq!("12.500".parse(), Ok(Grid::new(1).unwrap().length(125)));
    assert_eq!("0.0".parse(), Ok(Figure::default()));
    for bad in ["", ".", ".5", "-1", "+1", "1_0", "1e3", "1.2.3", "٣"] {
        assert_eq!(bad.parse::<Figure>(), Err(Error::NotANumber(bad.into())));
        assert_eq!(bad.parse::<Amount>(), Err(Error::NotANumber(bad.into())));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn positions_read_back_and_add_up(a in -MAX_COORD / 2..MAX_COORD / 2, b in -1000..1000_i64, decimals in 0..=30_u32) {
        let grid = Grid::new(decimals).unwrap();
        prop_assert_eq!(grid.snap(number(&grid.position(a).to_string())), Ok(a));
        prop_assert_eq!(grid.position(a) + grid.position(b), grid.position(a + b));
    }

    #[test]
    fn floats_survive_the_trip(value in prop::num::f64::NORMAL | prop::num::f64::SUBNORMAL) {
        prop_assert_eq!(Decimal::try_from(value).unwrap().to_f64(), value);
    }

    #[test]
    fn decimals_are_ordered_as_their_floats(a in prop::num::f64::NORMAL, near in -30..30_i32, far in prop::num::f64::NORMAL | prop::num::f64::ZERO) {
        for b in [a / 32.0 * f64::from(near), a, far] {
            let order = Decimal::try_from(a).unwrap().cmp(&b.try_into().unwrap());
            prop_assert_eq!(Some(order), a.partial_cmp(&b));
        }
    }

    #[test]
    fn figures_are_ordered_by_value(a in 0..200_u128, b in 0..2000_u128) {
        let [coarse, fine] = [1, 2].map(|decimals| Grid::new(decimals).unwrap());
        prop_assert_eq!(coarse.length(a).cmp(&fine.length(b)), (10 * a).cmp(&b));
    }

    #[test]
    fn no_number_overflows(texts in prop::array::uniform2("-?[0-9]{1,45}(\\.[0-9]{1,45})?(e-?[0-9]{1,4})?"), decimals in 0..=30_u32) {
        let [Ok(a), Ok(b)] = texts.map(|text| text.parse::<Decimal>()) else { return Ok(()) };
        prop_assert_eq!(a + b, b + a);
        prop_assert_eq!(a - b, -(b - a));
        prop_assert_eq!(format!("{a:.3}").starts_with('-'), a <= number("-0.0005"));
        let grid = Grid::new(decimals).unwrap();
        match grid.snap(a) {
            Ok(steps) => prop_assert!(grid.position(steps - 1) < a && a < grid.position(steps + 1)),
            Err(_) => prop_assert!(a.max(-a) > grid.position(MAX_COORD)),
        }
    }
}

#[test]
fn the_nearest_float_is_the_one_that_the_digits_parse_to() {
    let random = &mut fastrand::Rng::with_seed(1);
    for _ in 0..100_000 {
        let grid = Grid::new(random.u32(..=30)).unwrap();
        let steps = random.i64(..) >> random.u32(2..64);
        let position = grid.position(steps);
        assert_eq!(Ok(position.to_f64()), position.to_string().parse());
        let area = grid.area(steps.unsigned_abs().into());
        assert_eq!(Ok(area.to_f64()), area.to_string().parse());
    }
}
