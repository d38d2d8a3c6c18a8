namespace Monty.Compiler.Diagnostics.Hints;

/// <summary>A hint and, where there is no doubt of what was meant, the edit that follows it.</summary>
/// <param name="Text">The hint.</param>
/// <param name="NewText">What the faulty word becomes; null if that is not sure.</param>
/// <param name="OldText">What is replaced from the word's start, if that is not just the word.</param>
internal sealed record Advice(string Text, string? NewText = null, string? OldText = null);
