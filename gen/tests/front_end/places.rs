//! Each diagnostic of the installed Bison has a counterpart on its line and in its category.
//!
//! A line of `mistakes.txt` is a grammar. Its spaces become line ends, so that every word has a line
//! of its own, and its `~` become spaces.

use std::collections::BTreeSet;

use crate::folder::{BOGENLR, Folder};
use crate::{assert_contains, outcome};

/// The line and the category of each message that has a line. What Bison refuses and BogenLR only
/// warns of counts as an error.
fn places(messages: &str) -> BTreeSet<(u32, &str)> {
    let places = messages.lines().filter_map(|message| {
        let (place, rest) = message.strip_prefix("g.y:")?.split_once(": ")?;
        let line = place.split(['.', '-']).next()?.parse().ok()?;
        let category = rest.rsplit_once(" [-W").map(|(_, flag)| flag.trim_end_matches(']'));
        let category = category.filter(|&name| name != "portability").unwrap_or("error");
        (!rest.starts_with("note")).then_some((line, category))
    });
    places.collect()
}

#[test]
fn mistakes_are_reported_where_bison_reports_them() {
    for case in include_str!("mistakes.txt").lines() {
        let folder = Folder::with("g.y", &(case.replace(' ', "\n").replace('~', " ") + "\n"));
        let [bison, ours] =
            ["bison", BOGENLR].map(|it| folder.run(it, "-Wall,yacc,dangling-alias -fno-caret g.y"));
        let context = format!("{case}\nBison:\n{}\nours:\n{}", bison.stderr, ours.stderr);
        assert!(!places(&bison.stderr).is_empty(), "{context}");
        assert!(places(&bison.stderr).is_subset(&places(&ours.stderr)), "{context}");
        let is_lenient = ours.stderr.contains("[-Wportability]") && bison.status == 1;
        assert!(ours.status == bison.status || is_lenient, "{context}");
    }
}

#[test]
fn only_its_name_makes_a_warning_that_bison_lacks_an_error() {
    let grammar = "%% s: 'a' { f(yystate, yystate); };";
    for (flags, count, succeeds) in [
        ("-Wall -Werror", 1, true),
        ("-Weverything -Werror=everything", 1, true),
        ("-Werror=private-names", 1, false),
        ("-Wno-private-names", 0, true),
        ("-Wno-all", 0, true),
        ("-Wno-pr", 1, true),
    ] {
        let outcome = outcome(flags, grammar);
        let found = outcome.messages.matches("`yystate` is private").count();
        assert_eq!((found, outcome.succeeded), (count, succeeds), "{flags}");
    }
    assert_contains(&outcome("", grammar).messages, "yypcontext_expected_tokens");
}

#[test]
fn a_private_name_that_the_code_has_itself_is_no_cause_for_a_warning() {
    for (prologue, action, is_warned_of) in [
        ("#define yypact other_pact", "", false),
        ("#define yyss RENAMED (yyss)", "", false),
        ("#define yypact other_pact", "f (yypact[0]);", true),
        ("static int yyn;", "yyn++;", false),
        ("void f (int a, char *yymsg) { g (yymsg); }", "", false),
        ("void f (void) { int a, yyn = 0; yyn++; }", "", false),
        ("void f (void) { int yyn; }", "g (yyn);", true),
        ("", "f (p->yystate, q.yyn);", false),
        ("", "f (a * yyn);", true),
        ("", "return yyn;", true),
        ("", "goto yyerrlab;", true),
        ("extern const short yypact[];", "", true),
        ("static void yydestruct (int);", "", true),
        ("#if 0\n#if A\n#endif\nint *p = &yyn;\n#endif", "", false),
        ("#ifdef YYLAST\nint last = YYLAST;\n#endif", "", false),
        ("#define YY_ASSERT(x) assert (x)", "YY_ASSERT (1);", false),
        ("#define YYSTACK_ALLOC own", "", true),
    ] {
        let messages =
            outcome("", format!("%{{\n{prologue}\n%}} %% s: 'a' {{ {action} }};")).messages;
        assert_eq!(messages.contains("is private"), is_warned_of, "{prologue} {action}");
    }
}
