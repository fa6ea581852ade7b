using Reprise.Core;

namespace Reprise.Lua;

/// <summary>The script files of a game. They are content: a path must give the same bytes for as long as the game runs.</summary>
public interface IScriptSource
{
    /// <summary>A file's bytes, or null if there is no such file.</summary>
    /// <param name="path">A relative path with forward slashes, which never has a <c>..</c> in it.</param>
    byte[]? Read(string path);
}

/// <summary>The scripts under one folder on disk. A symbolic link that leads out of the folder is no file.</summary>
/// <param name="folder">The folder.</param>
public sealed class ScriptFolder(string folder) : IScriptSource
{
    private const int MaxLinks = 40;

    /// <inheritdoc/>
    /// <exception cref="InputException">The file is too large, or can't be read.</exception>
    public byte[]? Read(string path)
    {
        try
        {
            var links = 0;
            var root = Resolve(Path.GetFullPath(folder), ref links);
            var file = new FileInfo(Resolve(Path.GetFullPath(path, root), ref links));
            if (!file.Exists || !file.FullName.StartsWith(Path.EndsInDirectorySeparator(root) ? root : root + Path.DirectorySeparatorChar, StringComparison.Ordinal))
            {
                return null;
            }

            // A pipe has no length, and reading it might never end.
            return file.Length switch
            {
                0 => [],
                <= Memory.CodeStore.MaxSourceBytes => File.ReadAllBytes(file.FullName),
                _ => throw new InputException($"{path} is larger than {Memory.CodeStore.MaxSourceBytes >> 20} MiB, the limit for a script."),
            };
        }
        catch (PathTooLongException)
        {
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path} can't be read: {error.Message}", error);
        }
    }

    /// <summary>Follows the links in every part of a path.</summary>
    private static string Resolve(string path, ref int links)
    {
        path = Path.TrimEndingDirectorySeparator(path);
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        parent = Resolve(parent, ref links);
        path = Path.Combine(parent, Path.GetFileName(path));
        if (new FileInfo(path).LinkTarget is not { } target)
        {
            return path;
        }

        return ++links <= MaxLinks ? Resolve(Path.GetFullPath(target, parent), ref links) : throw new IOException("Its symbolic links form a loop.");
    }
}
