//! C++ classes as values and locations are constructed, assigned and destroyed, however much the parser holds.

use crate::programs::{Generator, Project, fixture};

#[test]
fn they_live_in_deep_stacks_long_queues_and_push_parsers() {
    let project = Project::new(&fixture("class_values.y"));
    let (deep, far) = ("1030 40\n", "35 40\n");
    let repaired = "syntax error, unexpected '<'; deleted '<'\n330 40\n";
    for (flags, macros, due) in [
        ("--standalone", "-DYYSTACK_USE_ALLOCA=1", vec![deep]),
        ("-l any -Dparse.repair", "-DLOOKS_FAR -DREPAIRS", vec![deep, far, repaired]),
        ("-l any -Dapi.push-pull=both", "-DLOOKS_FAR", vec![deep, far]),
    ] {
        project.generate(Generator::Ours(flags));
        let job = project.command("c++").args("-Wall -Werror -fsanitize=address -o program");
        job.args(macros).arg("parser.c").with_runtime().succeed();
        assert_eq!(project.run(""), due.concat(), "{flags}");
    }
}
