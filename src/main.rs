fn main() -> std::process::ExitCode {
    bezout::run_command_line()
}
