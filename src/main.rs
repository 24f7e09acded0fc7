#[global_allocator]
static ALLOCATOR: bezout::Allocator = bezout::Allocator;

fn main() -> std::process::ExitCode {
    bezout::Allocator::keep_freed_memory();
    bezout::run_command_line()
}
