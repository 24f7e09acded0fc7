#[global_allocator]
static ALLOCATOR: bezout::Allocator = bezout::Allocator;

fn main() -> std::process::ExitCode {
    bezout::Allocator::configure();
    bezout::run_command_line()
}
