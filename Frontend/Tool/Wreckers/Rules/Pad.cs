using Reprise.Core.Input;

namespace Reprise.Frontend.Wreckers.Rules;

/// <summary>What one player does during one tick.</summary>
/// <param name="Fly">Where the drone should go, and how fast.</param>
/// <param name="Dash">A burst of speed. It also starts a match.</param>
/// <param name="Reel">Winds the chain in while it is held, which quickens a swing.</param>
internal record struct Pad(Stick Fly, bool Dash, bool Reel);
