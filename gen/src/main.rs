fn main() -> std::process::ExitCode {
    bogenlr::driver::main(std::env::args_os().collect())
}
