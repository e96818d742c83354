//! The names that authors give to languages, most of them Pygments'.

/// Names that ask for no highlighting.
pub(super) fn is_plain(name: &str) -> bool {
    matches!(name, "text" | "txt" | "plain" | "plaintext" | "none" | "nohighlight" | "output")
}

/// Names of interactive sessions.
pub(super) fn is_console(name: &str) -> bool {
    const SESSIONS: &str = "console shell-session sh-session bash-session shellsession terminal \
        doscon ps1con pwsh-session pycon irb rbcon rconsole psql iex";
    SESSIONS.split(' ').any(|session| session == name)
}

/// A name or file extension that the grammars know. Most names already are one.
pub(super) fn known_as(name: &str) -> &str {
    match name {
        "csharp" | "c-sharp" => "cs",
        "fsharp" => "fs",
        "cplusplus" | "arduino" | "ino" | "cuda" => "cpp",
        "h" => "c",
        "objc" | "obj-c" | "objectivec" => "objective-c",
        "shell" | "shellscript" | "ksh" | "zsh" => "bash",
        "powershell" | "posh" | "pwsh" | "psm1" => "ps1",
        "batch" | "dosbatch" | "winbatch" | "dos" => "bat",
        "javascript" | "node" | "nodejs" | "ecmascript" | "es6" | "mjs" | "cjs" => "js",
        "jsx" | "react" => "tsx",
        "json5" | "jsonc" | "jsonl" | "json-object" => "json",
        "python2" | "python3" | "py3" | "sage" | "numpy" => "py",
        "golang" => "go",
        "delphi" | "objectpascal" => "pascal",
        "common-lisp" | "emacs-lisp" | "elisp" | "scheme" => "lisp",
        "clojurescript" => "clojure",
        "splus" | "rscript" => "r",
        "octave" => "matlab",
        "fortran" => "f90",
        "nasm" | "gas" | "assembly" => "asm",
        "mysql" | "postgres" | "postgresql" | "plpgsql" | "plsql" | "tsql" | "sqlite" => "sql",
        "html5" | "xhtml" => "html",
        "html+erb" => "erb",
        "django" | "html+django" | "html+jinja" | "jinja" | "liquid" => "jinja2",
        "html+php" => "php",
        "xaml" | "csproj" | "plist" | "xsl" => "xml",
        "docker" | "containerfile" => "dockerfile",
        "make" | "mf" => "makefile",
        "dosini" => "ini",
        "apache" | "apacheconf" => "htaccess",
        "udiff" => "diff",
        "latexmath" => "latex",
        "markua" | "commonmark" | "gfm" => "markdown",
        "hcl" => "tf",
        "vimscript" => "vim",
        other => other,
    }
}
