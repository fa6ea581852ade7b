using System.ComponentModel;
using System.Diagnostics;
using Reprise.Core;

namespace Reprise.Replays.Commands;

/// <summary>Runs other programs, with no shell between.</summary>
internal static class Tool
{
    private const string Setsid = "/usr/bin/setsid";
    private const int NotRunnable = 126;
    private const int NotFound = 127;

    /// <summary>Runs a program to its end, and gives what it printed.</summary>
    /// <remarks>One that is <paramref name="detached"/> doesn't get the terminal's Ctrl+C, where there is <c>setsid</c>.</remarks>
    /// <exception cref="InputException">It isn't there, or it failed.</exception>
    public static List<string> Lines(string program, IEnumerable<string> arguments, Action<Stream>? feed = null, bool detached = false)
    {
        var usesSetsid = detached && File.Exists(Setsid);
        var start = usesSetsid ? new ProcessStartInfo(Setsid, [program, .. arguments]) : new(program, arguments);
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        try
        {
            using var process = Process.Start(start)!;
            var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            try
            {
                using var input = process.StandardInput.BaseStream;
                feed?.Invoke(input);
            }
            catch (IOException)
            {
                // If it stopped reading, its status says why. If it didn't fail, the fault was the feed's own.
                process.WaitForExit();
                if (process.ExitCode == 0)
                {
                    throw;
                }
            }

            process.WaitForExit();
            if (usesSetsid && process.ExitCode is NotRunnable or NotFound)
            {
                throw new Win32Exception(errors.Result.Trim());
            }

            return process.ExitCode == 0
                ? [.. output.Result.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)]
                : throw new InputException($"{program} failed: {errors.Result.Trim()}");
        }
        catch (Win32Exception error)
        {
            throw new InputException($"{program} can't be run. Is it installed?", error);
        }
    }
}
