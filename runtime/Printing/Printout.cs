namespace Monty.Runtime;

/// <summary>What <c>pall</c>, <c>pint</c>, <c>pchar</c> and <c>pstr</c> print.</summary>
internal enum Printout
{
    AllNumbers,
    TopNumber,
    TopCharacter,
    String,
}
