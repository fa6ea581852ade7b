using Reprise.Core.Input;

namespace Ring.Out;

/// <summary>What one player does during one tick. Replays and netplay carry this and nothing else.</summary>
public record struct Pad(Stick Move, bool Dash);
