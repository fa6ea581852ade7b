namespace Reprise.Core.Files;

/// <summary>Why a file can't be used.</summary>
public enum FileFault
{
    /// <summary>The system refused to read or write it.</summary>
    Inaccessible,

    /// <summary>It is empty, or not the kind of file that was asked for.</summary>
    WrongKind,

    /// <summary>Some of its bytes are wrong or missing.</summary>
    Damaged,

    /// <summary>It is, or claims to be, beyond the stated limits.</summary>
    TooLarge,

    /// <summary>A later release wrote it.</summary>
    NewerVersion,

    /// <summary>It is for another game, or another version of this one.</summary>
    OtherContent,
}

/// <summary>A file can't be used. The message is its path and the reason.</summary>
/// <param name="path">The file.</param>
/// <param name="fault">The kind of reason.</param>
/// <param name="reason">The reason, in words that can follow the path.</param>
/// <param name="cause">The error underneath, if there is one.</param>
public sealed class FileFaultException(string path, FileFault fault, string reason, Exception? cause = null)
    : InputException($"{path}: {reason}", cause)
{
    /// <summary>The kind of reason.</summary>
    public FileFault Fault { get; } = fault;

    /// <summary>The message without the path.</summary>
    public string Reason { get; } = reason;
}
