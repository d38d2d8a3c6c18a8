namespace Monty.Compiler.Diagnostics;

/// <summary>How a diagnostic's severity follows from its rule. A note is always a note.</summary>
internal enum Strictness
{
    AsTheRuleSays,
    ErrorsAreWarnings,
    WarningsAreErrors,
}
