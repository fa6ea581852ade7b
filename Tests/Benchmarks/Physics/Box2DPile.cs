using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Reprise.Benchmarks.Physics;

/// <summary>The installed Box2D 2.4, through a few lines of C++.</summary>
internal sealed class Box2DPile(Piece[] scene) : IPile
{
    private const string Library = "box2d-pile";

    private readonly nint pile = New(scene, scene.Length);

    /// <summary>Compiles and loads the C++. It returns what went wrong, or null.</summary>
    public static string? Load(string source)
    {
        var folder = Directory.CreateTempSubdirectory("reprise-");
        try
        {
            var built = Path.Join(folder.FullName, Library + ".so");
            var start = new ProcessStartInfo("g++",
                ["-O2", "-shared", "-fPIC", source, "-o", built, "-lbox2d"])
            { RedirectStandardError = true };
            using var compiler = Process.Start(start)!;
            var errors = compiler.StandardError.ReadToEnd();
            compiler.WaitForExit();
            if (compiler.ExitCode != 0)
            {
                return errors;
            }

            var handle = NativeLibrary.Load(built);
            NativeLibrary.SetDllImportResolver(
                typeof(Box2DPile).Assembly, (name, _, _) => name == Library ? handle : 0);
            return null;
        }
        catch (Win32Exception error)
        {
            return error.Message;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    public void Step() => Step(pile);

    public void Read(Piece[] pieces) => Read(pile, pieces);

    public void Dispose() => Delete(pile);

    [DllImport(Library, EntryPoint = "pile_new")]
    private static extern nint New([In] Piece[] pieces, int count);

    [DllImport(Library, EntryPoint = "pile_step")]
    private static extern void Step(nint pile);

    [DllImport(Library, EntryPoint = "pile_read")]
    private static extern void Read(nint pile, [In, Out] Piece[] pieces);

    [DllImport(Library, EntryPoint = "pile_delete")]
    private static extern void Delete(nint pile);
}
