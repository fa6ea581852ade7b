using System.Runtime.InteropServices;

namespace Reprise.Core.Files;

/// <summary>Each thing that writing a file asks of the system, so that a test can fail them in turn.</summary>
internal partial class FileSystem
{
    private const int SharingViolation = unchecked((int)0x80070020);
    private const int LockViolation = unchecked((int)0x80070021);

    public static FileSystem Real { get; } = new();

    public virtual void CreateFolder(string path) => Directory.CreateDirectory(path);

    public virtual FileStream CreateNew(string path) => new(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, 0);

    public virtual void Write(FileStream file, ReadOnlySpan<byte> bytes) => file.Write(bytes);

    public virtual void Flush(FileStream file) => file.Flush(flushToDisk: true);

    public virtual byte[] Read(string path) => File.ReadAllBytes(path);

    public virtual void Rename(string from, string to) => File.Move(from, to, overwrite: true);

    public virtual void Delete(string path) => File.Delete(path);

    public virtual void Wait(TimeSpan time) => Thread.Sleep(time);

    /// <summary>Whether a refusal may be another program's having the file open, as Windows' scanners and indexers do for a moment.</summary>
    public virtual bool IsBusy(Exception error) =>
        error is IOException { HResult: SharingViolation or LockViolation } || (OperatingSystem.IsWindows() && error is UnauthorizedAccessException);

    /// <summary>Puts a folder's list of names on the disk, so that a rename in it outlasts a power cut. Windows needs no asking.</summary>
    public virtual void SyncFolder(string path)
    {
        // The file is in place by now, so a file system that can't do this is no failure.
        if (!OperatingSystem.IsWindows() && Open(path, flags: 0) is >= 0 and var folder)
        {
            _ = Sync(folder);
            _ = Close(folder);
        }
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "fsync")]
    private static partial int Sync(int descriptor);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int descriptor);
}
