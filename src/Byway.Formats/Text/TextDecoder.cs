using System.Text;

namespace Byway.Formats;

/// <summary>The one place where a file's bytes become text.</summary>
/// <remarks>
/// <see cref="StreamReader"/> follows a byte-order mark to UTF-16 or UTF-32, and reads UTF-8 without one. The bytes
/// that are no UTF-8 come to this class, and mean what they do in Windows-1252.
/// </remarks>
internal sealed class TextDecoder : DecoderFallback
{
    public static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public Encoding Encoding => Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, this);

    public bool SawWindows1252 { get; private set; }

    public override int MaxCharCount => 1;

    /// <param name="bytes">It is left open.</param>
    /// <param name="declared">The encoding that the file names for itself, if it does.</param>
    public StreamReader Open(Stream bytes, Encoding? declared = null) =>
        new(bytes, declared ?? Encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 32 << 10, leaveOpen: true);

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Characters(this);

    private sealed class Characters(TextDecoder owner) : DecoderFallbackBuffer
    {
        private string _text = "";
        private int _next;

        public override int Remaining => _text.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            owner.SawWindows1252 = true;
            _text = Windows1252.GetString(bytesUnknown);
            _next = 0;
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? _text[_next++] : '\0';

        public override bool MovePrevious()
        {
            if (_next == 0)
                return false;
            _next--;
            return true;
        }
    }
}
