using System.CommandLine;
using Reprise.Core;
using Reprise.Core.State;
using Reprise.Lua;
using Reprise.Lua.Bindings;

namespace Reprise.Frontend.Commands;

/// <summary><c>reprise lua</c>.</summary>
internal sealed class LuaCommand : Command
{
    /// <summary>A whole script is one call, so it gets more than a game's tick does.</summary>
    private const long DefaultBudget = 2_000_000_000;
    private const int MaxScriptBytes = 32 << 20;

    private readonly Argument<string> file = new("FILE") { Description = "The script. It can require others from its own folder." };
    private readonly Argument<string[]> arguments = new("ARG") { Description = "What the script gets as ... and in arg.", Arity = ArgumentArity.ZeroOrMore };
    private readonly Option<LuaDialect> dialect = OptionOf.Choice<LuaDialect>("--dialect", "Lua 5.1 with LuaJIT's extensions, or MoonSharp as CYF has it.");
    private readonly Option<long?> budget = OptionOf.Number("--budget", 1, long.MaxValue / 2, $"Stop the script after N steps. The default is {DefaultBudget}.");
    private readonly Option<int?> memory = OptionOf.Number("--memory", 1, 1024, $"The largest heap, in MiB. The default is {new LuaOptions().MaxMemory >> 20}.");

    private LuaCommand()
        : base("lua", "Run a plain Lua script.")
    {
        Add(file);
        Add(arguments);
        Add(dialect);
        Add(budget);
        Add(memory);
        SetAction(Run);
    }

    internal static Command Create() => new LuaCommand();

    private static byte[] Read(string path)
    {
        try
        {
            using var stream = Directory.Exists(path) ? throw new InputException($"{path} is a folder, not a script.") : File.OpenRead(path);
            var bytes = new byte[(stream.CanSeek && stream.Length > 0 ? Math.Min(stream.Length, MaxScriptBytes) : MaxScriptBytes) + 1];
            var length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            return length <= MaxScriptBytes ? bytes[..length] : throw new InputException($"{path} is too large to be a script.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(File.Exists(path) ? $"{path} can't be read: {error.Message}" : $"{path}: there is no such file.", error);
        }
    }

    /// <summary>Scripts have no files, but one that is run from a terminal may write to it without ending the line.</summary>
    private static LuaModule BindOutput(LuaState lua, Stream output) => lua.Module("io").Function("write", call =>
    {
        for (var i = 0; i < call.Count; i++)
        {
            call.Spend(20 + call.Bytes(i).Length);
            output.Write(call.Bytes(i));
        }

        return 0;
    });

    private int Run(ParseResult call)
    {
        var path = call.GetRequiredValue(file);
        var source = Read(path);
        using var output = new BufferedStream(Console.OpenStandardOutput());
        var isWatched = !Console.IsOutputRedirected;
        using var lua = new LuaState(new FlatState(), new()
        {
            Dialect = call.GetValue(dialect),
            Budget = call.GetValue(budget) ?? DefaultBudget,
            MaxMemory = call.GetValue(memory) << 20 ?? new LuaOptions().MaxMemory,
            Scripts = new ScriptFolder(Path.GetDirectoryName(Path.GetFullPath(path))!),
            Print = line =>
            {
                output.Write(line);
                output.WriteByte((byte)'\n');
                if (isWatched)
                {
                    output.Flush();
                }
            },
        });
        if (call.GetValue(dialect) == LuaDialect.Standard)
        {
            lua.Set(lua.Get(lua.Get(lua.Globals, "package"), "loaded"), "io", BindOutput(lua, output).Value);
        }

        LuaValue[] values = [lua.NewString(path), .. (call.GetValue(arguments) ?? []).Select(text => lua.NewString(text))];
        var table = lua.NewTable();
        lua.Set(lua.Globals, "arg", table);
        for (var i = 0; i < values.Length; i++)
        {
            lua.Set(table, i, values[i]);
        }

        try
        {
            lua.Call(lua.Load(source, path), values.AsSpan(1));
            return ExitCode.Done;
        }
        catch (LuaException error)
        {
            output.Flush();
            Terminal.Error($"{error.Message}\n{error.Traceback}".TrimEnd());
            return ExitCode.Failed;
        }
    }
}
