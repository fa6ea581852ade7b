using System.Runtime.InteropServices;
using System.Text;

namespace Reprise.Tests.Frontend;

/// <summary>Sets an environment variable for native code, which doesn't see the environment that .NET keeps.</summary>
internal sealed class NativeVariable : IDisposable
{
    private readonly string name;

    public NativeVariable(string name, string value)
    {
        this.name = name;
        Set(value);
    }

    public void Set(string value) => Assert.That(SetEnvironment(Bytes(name), Bytes(value), 1), Is.Zero);

    public void Dispose()
    {
        if (Environment.GetEnvironmentVariable(name) is { } original)
        {
            Set(original);
        }
        else
        {
            Assert.That(UnsetEnvironment(Bytes(name)), Is.Zero);
        }
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text + '\0');

    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetEnvironment(byte[] name, byte[] value, int overwrite);

    [DllImport("libc", EntryPoint = "unsetenv")]
    private static extern int UnsetEnvironment(byte[] name);
}
