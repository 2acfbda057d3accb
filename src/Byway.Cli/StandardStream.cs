using System.Runtime.InteropServices;
using Byway.Formats;

namespace Byway.Cli;

/// <summary>Whoever read standard output has gone, as <c>head</c> does once it has its lines.</summary>
internal sealed class ReaderGoneException() : IOException("Broken pipe.");

/// <summary>A standard stream that fails when it is closed, which the console's own does not.</summary>
/// <remarks>
/// The console drops what is written to a broken pipe, so a long answer would be worked out for nobody. And if the
/// process starts without one of its three descriptors, the runtime takes that number for a pipe of its own.
/// </remarks>
internal sealed partial class StandardStream(int descriptor, string name, Func<Stream> openConsole) : Stream
{
    private const int GetDescriptorFlags = 1;
    private const int CloseOnExec = 1;
    private const short Writable = 4;
    private const short Error = 8;
    private const short HungUp = 16;

    // No inherited descriptor closes on exec, and all of the runtime's do. A failed call gives -1, which has that bit
    // too.
    private readonly Stream? _console =
        OperatingSystem.IsWindows() || (Control(descriptor, GetDescriptorFlags) & CloseOnExec) == 0
            ? openConsole()
            : null;

    public override bool CanRead => descriptor == 0;

    public override bool CanWrite => !CanRead;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    private Stream Open => _console ?? throw new IOException($"{name} is closed.");

    public static Stream Input() => new StandardStream(0, "it", Console.OpenStandardInput);

    public static Stream Output() => new StandardStream(1, "Standard output", Console.OpenStandardOutput);

    public static Stream Errors() => new StandardStream(2, "Standard error", Console.OpenStandardError);

    public override int Read(Span<byte> buffer) => Open.Read(buffer);

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        var stream = Open;
        if (!buffer.IsEmpty && IsReaderGone())
            throw new ReaderGoneException();

        try
        {
            stream.Write(buffer);
        }
        catch (Exception failure) when (FileSizeLimit.Caused(failure))
        {
            throw new IOException($"{name} has reached the limit on a file's size.", failure);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private bool IsReaderGone()
    {
        if (OperatingSystem.IsWindows())
            return false;
        var watch = new Watch { Descriptor = descriptor, Wanted = Writable };
        return Poll(ref watch, 1, 0) > 0 && (watch.Happened & (Error | HungUp)) != 0;
    }

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int Control(int descriptor, int command);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(ref Watch watch, nuint count, int milliseconds);

    /// <summary>struct pollfd.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Watch
    {
        public int Descriptor;
        public short Wanted;
        public short Happened;
    }
}
