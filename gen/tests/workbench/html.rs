use crate::{Bench, G2, SUMS};

fn page(grammar: &str) -> String {
    let bench = Bench::new(grammar);
    assert_eq!(bench.run("--html g.y").status, 0);
    bench.read("g.html").replace("&#x27;", "'")
}

fn values<'a>(page: &'a str, attribute: &str) -> Vec<&'a str> {
    page.split(attribute).skip(1).map(|rest| rest.split('"').nth(1).unwrap()).collect()
}

#[test]
fn it_has_a_diagram_and_the_sets_for_each_nonterminal() {
    let page = page(G2);
    assert_eq!(page.matches("<svg ").count(), 2);
    assert!(page.contains("<h3>R <small>nullable</small></h3>"));
    assert!(
        page.contains(
            "<dt>FIRST<dd>'+' '*'\n<dt>FOLLOW<dd>$end ')'\n<dt>Used by<dd><a href=\"#S\">"
        )
    );
    assert!(page.contains("<th>LL(1)<td><b class=\"yes\">"));
    assert!(page.contains("There are no conflicts"));
}

#[test]
fn every_link_stays_on_the_page_and_has_its_target() {
    let page =
        page("%%\na.b: { } c-d 'x' | 'y' { $$ = 1; } a.b { $$ = $2; };\nc-d: rules;\nrules: 'z';");
    let (links, ids) = (values(&page, "href="), values(&page, " id="));
    assert!(links.len() > 8 && !page.contains("src="));
    for link in links {
        assert_eq!(ids.iter().filter(|id| format!("#{id}") == link).count(), 1, "{link}");
    }
}

#[test]
fn it_explains_conflicts() {
    let page = page(SUMS);
    let conflicts = page.split("<h2").find(|part| part.contains(">Conflicts</h2>")).unwrap();
    assert!(conflicts.contains("shift/reduce") && conflicts.contains("e '+' e"), "{conflicts}");
}

#[test]
fn text_from_the_grammar_stays_text() {
    let page = page(r#"%% e: e "<blink>{{index}}&amp;`" e | "</script><blink>" | '<';"#);
    assert!(!page.contains("<blink>"));
    assert_eq!(page.matches("</script>").count(), 1);
    assert!(page.contains("&lt;blink&gt;{{index}}&amp;amp;`"));
}

#[test]
fn a_list_is_drawn_as_a_loop() {
    let page = page("%%\nlist: item | list ',' item;\nitem: 'x' | '(' item ')';");
    assert_eq!(page.matches("class=\"repeat\"").count(), 1);
    assert_eq!(values(&page, "xlink:href="), ["#item", "#item"]);
}
