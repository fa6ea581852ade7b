global using static Reprise.Core.Files.Messages;
using ProtoBuf;

namespace Reprise.Core.Files;

/// <summary>These mirror reprise.proto, which says what each field means. A test keeps the two the same.</summary>
/// <remarks>They are nested so that one attribute, in <see cref="MessageField"/>, keeps them all in a trimmed program.</remarks>
internal static class Messages
{
    [ProtoContract(Name = "Identity")]
    public sealed class IdentityMessage
    {
        [ProtoMember(1, Name = "content_name")]
        public string? ContentName { get; set; }

        [ProtoMember(2, Name = "content_hash", DataFormat = DataFormat.FixedSize)]
        public ulong ContentHash { get; set; }

        [ProtoMember(3, Name = "engine_version")]
        public string? EngineVersion { get; set; }

        [ProtoMember(4, Name = "layout_hash", DataFormat = DataFormat.FixedSize)]
        public ulong LayoutHash { get; set; }

        [ProtoMember(5, Name = "seed")]
        public ulong Seed { get; set; }

        [ProtoMember(6, Name = "players")]
        public int Players { get; set; }

        [ProtoMember(7, Name = "options")]
        public OptionMessage[]? Options { get; set; }

        [ProtoMember(8, Name = "edition")]
        public int Edition { get; set; }

        [ProtoMember(9, Name = "engine_edition")]
        public int EngineEdition { get; set; }

        [ProtoMember(10, Name = "build", DataFormat = DataFormat.FixedSize)]
        public ulong Build { get; set; }

        [ProtoMember(11, Name = "digest_version")]
        public int DigestVersion { get; set; }
    }

    [ProtoContract(Name = "Option")]
    public sealed class OptionMessage
    {
        [ProtoMember(1, Name = "name")]
        public string? Name { get; set; }

        [ProtoMember(2, Name = "value")]
        public string? Value { get; set; }
    }

    [ProtoContract(Name = "Save")]
    public sealed class SaveMessage
    {
        [ProtoMember(1, Name = "identity")]
        public IdentityMessage? Identity { get; set; }

        [ProtoMember(2, Name = "frame")]
        public int Frame { get; set; }

        [ProtoMember(3, Name = "state_hash", DataFormat = DataFormat.FixedSize)]
        public ulong StateHash { get; set; }

        [ProtoMember(4, Name = "regions")]
        public RegionMessage[]? Regions { get; set; }

        [ProtoMember(5, Name = "state")]
        public byte[]? State { get; set; }

        [ProtoMember(6, Name = "past")]
        public byte[]? Past { get; set; }

        [ProtoMember(7, Name = "notes")]
        public byte[]? Notes { get; set; }

        [ProtoMember(8, Name = "migrations")]
        public string[]? Migrations { get; set; }

        [ProtoMember(9, Name = "scripts")]
        public ScriptsMessage[]? Scripts { get; set; }

        [ProtoMember(10, Name = "handover")]
        public int Handover { get; set; }

        [ProtoMember(11, Name = "handover_restarts")]
        public bool HandoverRestarts { get; set; }
    }

    [ProtoContract(Name = "Scripts")]
    public sealed class ScriptsMessage
    {
        [ProtoMember(1, Name = "source")]
        public string? Source { get; set; }

        [ProtoMember(2, Name = "files")]
        public byte[]? Files { get; set; }
    }

    [ProtoContract(Name = "SaveLabel")]
    public sealed class LabelMessage
    {
        [ProtoMember(1, Name = "name")]
        public string? Name { get; set; }

        [ProtoMember(2, Name = "play_seconds")]
        public uint PlaySeconds { get; set; }

        [ProtoMember(3, Name = "unix_milliseconds")]
        public long UnixMilliseconds { get; set; }

        [ProtoMember(4, Name = "metadata")]
        public string? Metadata { get; set; }

        [ProtoMember(5, Name = "thumbnail")]
        public byte[]? Thumbnail { get; set; }
    }

    [ProtoContract(Name = "SavedRegion")]
    public sealed class RegionMessage
    {
        [ProtoMember(1, Name = "name")]
        public string? Name { get; set; }

        [ProtoMember(2, Name = "layout")]
        public string? Layout { get; set; }

        [ProtoMember(3, Name = "length")]
        public int Length { get; set; }
    }

    [ProtoContract(Name = "ReplayHeader")]
    public sealed class HeaderMessage
    {
        [ProtoMember(1, Name = "identity")]
        public IdentityMessage? Identity { get; set; }

        [ProtoMember(2, Name = "save")]
        public SaveMessage? Save { get; set; }

        [ProtoMember(3, Name = "check")]
        public CheckMessage? Check { get; set; }

        [ProtoMember(8, Name = "input_layout")]
        public string? InputLayout { get; set; }

        [ProtoMember(9, Name = "tick_rate")]
        public int TickRate { get; set; }

        [ProtoMember(10, Name = "language")]
        public string? Language { get; set; }
    }

    [ProtoContract(Name = "ReplayChunk")]
    public sealed class ChunkMessage
    {
        [ProtoMember(1, Name = "runs", IsPacked = true)]
        public uint[]? Runs { get; set; }

        [ProtoMember(2, Name = "frames")]
        public int Frames { get; set; }

        [ProtoMember(3, Name = "check")]
        public CheckMessage? Check { get; set; }

        [ProtoMember(4, Name = "is_last")]
        public bool IsLast { get; set; }

        [ProtoMember(5, Name = "desks", IsPacked = true)]
        public ulong[]? Desks { get; set; }

        [ProtoMember(6, Name = "columns")]
        public byte[]? Columns { get; set; }

        [ProtoMember(7, Name = "empty_seats", IsPacked = true)]
        public uint[]? EmptySeats { get; set; }

        [ProtoMember(8, Name = "joins")]
        public JoinMessage[]? Joins { get; set; }

        [ProtoMember(9, Name = "language")]
        public string? Language { get; set; }

        [ProtoMember(10, Name = "assists")]
        public string[]? Assists { get; set; }
    }

    [ProtoContract(Name = "Join")]
    public sealed class JoinMessage
    {
        [ProtoMember(1, Name = "tick")]
        public int Tick { get; set; }

        [ProtoMember(2, Name = "seat")]
        public int Seat { get; set; }

        [ProtoMember(3, Name = "start_data")]
        public string? StartData { get; set; }
    }

    [ProtoContract(Name = "Check")]
    public sealed class CheckMessage
    {
        [ProtoMember(1, Name = "state_hash", DataFormat = DataFormat.FixedSize)]
        public ulong StateHash { get; set; }

        [ProtoMember(2, Name = "digest", DataFormat = DataFormat.FixedSize)]
        public ulong Digest { get; set; }

        [ProtoMember(3, Name = "early_parts", DataFormat = DataFormat.FixedSize)]
        public ulong EarlyParts { get; set; }

        [ProtoMember(4, Name = "late_parts", DataFormat = DataFormat.FixedSize)]
        public ulong LateParts { get; set; }
    }
}
