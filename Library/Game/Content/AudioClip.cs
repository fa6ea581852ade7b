namespace Reprise.Game.Content;

/// <summary>A sound or a piece of music. The tick knows only its name: decoding it is the frontend's work.</summary>
/// <param name="Name">Its path under <c>sounds</c> or <c>music</c>, without the extension.</param>
/// <param name="File">Its WAV, Ogg Vorbis or MP3 file.</param>
public sealed record AudioClip(string Name, AssetFile File);
