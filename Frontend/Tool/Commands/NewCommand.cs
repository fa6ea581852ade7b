using System.CommandLine;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Reprise.Core;
using Reprise.Core.Files;

namespace Reprise.Frontend.Commands;

/// <summary><c>reprise new</c>.</summary>
internal sealed class NewCommand : Command
{
    private const string Prefix = "starter/";

    private static readonly JsonSerializerOptions Readable = new() { WriteIndented = true, IndentSize = 4, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly Argument<string> folder = new("DIR") { Description = "The mod's folder, which must be new or empty. Its name becomes the mod's." };

    public NewCommand()
        : base("new", "Start a Lua mod: a small battle to play, change and test.")
    {
        Add(folder);
        SetAction(call => Run(call.GetRequiredValue(folder)));
    }

    private static int Run(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || path.StartsWith("--", StringComparison.Ordinal))
        {
            throw new InputException($"new needs the name of a folder, not \"{path}\".");
        }

        var target = new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        try
        {
            // A fresh clone has only hidden files, and is as good as empty.
            if (File.Exists(target.FullName) || (target.Exists && target.EnumerateFileSystemInfos().Any(item => item.Name[0] != '.')))
            {
                throw new InputException($"{path}: is not a new or empty folder, so nothing was written.");
            }

            Fill(target);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: can't be written: {error.Message}", error);
        }

        Console.WriteLine($"Made a mod in {path}. Its README.md says what is where. To play it, and see each change as you save:");
        Console.WriteLine($"  reprise --mod {ContentOptions.Quoted([path])} --watch");
        return ExitCode.Done;
    }

    private static void Fill(DirectoryInfo target)
    {
        var assembly = typeof(NewCommand).Assembly;
        var files = assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)).ToDictionary(name => name[Prefix.Length..].Replace('\\', '/'));
        try
        {
            foreach (var (file, resource) in files)
            {
                using var bytes = new MemoryStream();
                using var stream = assembly.GetManifestResourceStream(resource)!;
                stream.CopyTo(bytes);
                Disk.Write(Path.Join(target.FullName, file), file == "mod.json" ? Renamed(bytes.ToArray(), target.Name) : bytes.ToArray());
            }
        }
        catch (FileFaultException) when (Directory.Exists(target.FullName))
        {
            // The folder had none of these names, so all that has them is ours.
            foreach (var made in files.Keys.Select(file => Path.Join(target.FullName, file.Split('/')[0])).Distinct().Where(Path.Exists))
            {
                (Directory.Exists(made) ? path => Directory.Delete(path, recursive: true) : (Action<string>)File.Delete)(made);
            }

            throw;
        }
    }

    private static byte[] Renamed(byte[] json, string name)
    {
        var manifest = JsonNode.Parse(json)!;
        var id = string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : '_')).Trim('_');
        (manifest["id"], manifest["name"], manifest["subtitle"], manifest["version"]) = (id.Length > 0 ? id : "mod", name, "A new mod", "v0.1.0");
        return Encoding.UTF8.GetBytes(manifest.ToJsonString(Readable) + "\n");
    }
}
