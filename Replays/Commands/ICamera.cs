using Reprise.Core;

namespace Reprise.Replays.Commands;

/// <summary>Takes pictures of games, for a report. A program that has a frontend supplies one.</summary>
internal interface ICamera : IDisposable
{
    /// <summary>A PNG of a game's latest tick.</summary>
    /// <exception cref="InputException">This machine can't draw.</exception>
    byte[] Shoot(Simulation game);
}
