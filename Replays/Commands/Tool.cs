using System.ComponentModel;
using System.Diagnostics;
using Reprise.Core;

namespace Reprise.Replays.Commands;

/// <summary>Runs other programs, with no shell between.</summary>
internal static class Tool
{
    /// <summary>Runs a program to its end, and gives what it printed.</summary>
    /// <exception cref="InputException">It isn't there, or it failed.</exception>
    public static List<string> Lines(string program, IEnumerable<string> arguments, Action<Stream>? feed = null)
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true })!;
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
