use crate::Bench;

const SUM: &str =
    "%token NUM\n%%\nsum: sum '+' term | term;\nterm: NUM | '(' sum ')' | '#' { } NUM | error;";

#[test]
fn a_failing_case_has_its_line_and_the_parsers_message() {
    let run = Bench::new(SUM).test("", "+ NUM\n\n+ NUM +\n- NUM + NUM\n+ NUN\n- NUM NUM\n");
    let expected = "\
        g.y:3.6: no case uses: sum: sum '+' term\n\
        g.y:4.13: no case uses: term: '(' sum ')'\n\
        g.y:4.27: no case uses: term: '#' $@1 NUM\n\
        cases:3: rejected at the end of the input; expected NUM, '(' or '#'\n\
        cases:4: accepted, but should be rejected\n\
        cases:5: rejected at word 1, `NUN`, which is no token (did you mean `NUM`?); expected NUM, '(' or '#'\n\
        2 of 5 cases passed, using 2 of 5 usable rules\n";
    assert_eq!((run.status, &run.out[..]), (1, expected));
}

#[test]
fn a_misspelt_word_in_a_negative_case_draws_a_warning() {
    let run = Bench::new(SUM).test("", "- NUM NUN");
    run.says(
        0,
        "cases:1: warning: any case is rejected with word 2, `NUN`, which is no token (did",
    );
}

#[test]
fn cases_as_people_save_them() {
    let plain = "# sums\n+ NUM + NUM\n\n  -NUM NUM  #two\n// marks\n+\t# NUM \n~ ( NUM )\n-\n+ (\n";
    let windows = plain.replace('\n', "\r\n");
    let utf16 = [0xFEFF].into_iter().chain(windows.encode_utf16()).flat_map(u16::to_le_bytes);
    let bench = Bench::new(SUM);
    for saved in [
        plain.into(),
        plain.trim_end().into(),
        plain.replace('\n', "\r").into_bytes(),
        format!("\u{FEFF}{windows}\x1A").into_bytes(),
        utf16.collect(),
    ] {
        let run = bench.test("", saved);
        run.says(1, "cases:9: rejected at the end").says(1, "5 of 6 cases passed, using 5 of 5");
        assert_eq!(run.err, "");
    }
}

#[test]
fn a_line_without_a_sign_is_not_guessed_at() {
    let run = Bench::new(SUM).test("", "+ NUM\nNUM + NUM\n– NUM\n");
    run.says(2, "cases:2: a line starts with `+`, `-` or `#`, not with `NUM`\ncases:3: ");
    assert_eq!(run.out, "");
    Bench::new(SUM).test("", b"+ NUM\n\0\x01").says(2, "cases: the file is not text");
}

#[test]
fn several_files_count_together() {
    let bench = Bench::new(SUM);
    bench.write("more", "+ ( # NUM )\n+ )");
    bench
        .test("more", "+ NUM + NUM")
        .says(1, "more:2: ")
        .says(1, "2 of 3 cases passed, using 5 of 5");
}

#[test]
fn a_parser_that_loops_fails_either_kind_of_case() {
    let bench = Bench::new("%start s\n%%\na: a | 'x';\ns: a;");
    bench.test("", "+ x\n- x").says(1, "seems to loop").says(1, "0 of 2 cases passed");
}
