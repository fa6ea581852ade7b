namespace Reprise.Lua.Compiler;

internal enum TokenKind
{
    End,
    Name,
    Number,
    String,

    /// <summary>A keyword or punctuation.</summary>
    Symbol,
}

/// <summary>A word of the source. Its text has one character for each byte.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, double Number, int Line, Range Place)
{
    public bool Is(string symbol) => Kind == TokenKind.Symbol && Text == symbol;
}
