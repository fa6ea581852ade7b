using System.Text;
using Reprise.Frontend.Platform;
using Silk.NET.OpenGL;

namespace Reprise.Frontend.Love.Rendering;

/// <summary>
/// An OpenGL 3.3 context beside XNA's, which can't compile GLSL. They share nothing: frames cross over as pixels.
/// </summary>
internal sealed unsafe class GlContext
{
    private const int MajorVersion = 17;
    private const int MinorVersion = 18;
    private const int CoreProfile = 1;

    private readonly nint window;
    private readonly nint context;

    /// <exception cref="NoGraphicsException">The driver has no OpenGL 3.3.</exception>
    public GlContext()
    {
        var before = Current();

        // A second window would keep SDL from saying that the last one has closed, so XNA's is used if it can be.
        window = before.Window != 0 ? before.Window : Sdl.Current.CreateHiddenOpenGlWindow();
        var set = (delegate* unmanaged[Cdecl]<int, int, void>)Sdl.Current.Function("SDL_GL_SetAttribute");
        set(MajorVersion, 3);
        set(MinorVersion, 3);
        set(Sdl.Current == Sdl.Three ? 20 : 21, CoreProfile);
        context = ((delegate* unmanaged[Cdecl]<nint, nint>)Sdl.Current.Function("SDL_GL_CreateContext"))(window);
        var error = Sdl.Current.Error;
        ((delegate* unmanaged[Cdecl]<void>)Sdl.Current.Function("SDL_GL_ResetAttributes"))();
        before.Dispose();
        if (context == 0)
        {
            throw new NoGraphicsException($"LÖVE games need OpenGL 3.3 ({error})");
        }

        Gl = GL.GetApi(FindFunction);
    }

    public GL Gl { get; }

    /// <summary>Makes it current, until the result is disposed of.</summary>
    public Binding Enter()
    {
        var before = Current();
        new Binding(window, context).Dispose();
        return before;
    }

    private static Binding Current() => new(
        ((delegate* unmanaged[Cdecl]<nint>)Sdl.Current.Function("SDL_GL_GetCurrentWindow"))(),
        ((delegate* unmanaged[Cdecl]<nint>)Sdl.Current.Function("SDL_GL_GetCurrentContext"))());

    private static nint FindFunction(string name)
    {
        fixed (byte* text = Encoding.ASCII.GetBytes(name + '\0'))
        {
            return ((delegate* unmanaged[Cdecl]<byte*, nint>)Sdl.Current.Function("SDL_GL_GetProcAddress"))(text);
        }
    }

    /// <summary>A window and a context, which disposing of this makes current.</summary>
    internal readonly record struct Binding(nint Window, nint Context) : IDisposable
    {
        public void Dispose() =>
            ((delegate* unmanaged[Cdecl]<nint, nint, void>)Sdl.Current.Function("SDL_GL_MakeCurrent"))(Window, Context);
    }
}
