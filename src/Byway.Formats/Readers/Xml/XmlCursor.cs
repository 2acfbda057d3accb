using System.Buffers;
using System.Text;
using System.Xml;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>
/// Walks an XML document within the <see cref="Limits"/>. A DTD is skipped, so no entity is defined and nothing is
/// fetched.
/// </summary>
internal sealed class XmlCursor : IDisposable
{
    private static readonly SearchValues<byte> AfterName = SearchValues.Create(" \t\r\n/>"u8);

    private readonly string _name;
    private readonly Rationed _content;
    private readonly XmlReader _reader;
    private readonly IXmlLineInfo _position;
    private byte[] _bytes = new byte[256];

    private XmlCursor(Input input)
    {
        _name = input.Name;
        _content = new Rationed(input.OpenText(DeclaredEncoding(input)));
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            CloseInput = true,
        };
        _reader = XmlReader.Create(_content, settings);
        _position = (IXmlLineInfo)_reader;
    }

    /// <summary>Of the current element, without its prefix.</summary>
    public string Name => _reader.LocalName;

    public int Line => _position.LineNumber;

    /// <summary>The name of the root element without its prefix, or null if the file is not XML.</summary>
    public static string? RootOf(Input input)
    {
        var head = input.HeadText.Trimmed();
        if (head is not [(byte)'<', ..])
            return null;
        bool declared = head is [_, (byte)'?' or (byte)'!', ..];
        while (head is [(byte)'<', (byte)'?' or (byte)'!', ..])
        {
            int end = head.StartsWith("<!--"u8) ? head.IndexOf("-->"u8) : 1;
            int next = end < 0 ? -1 : head[end..].IndexOf((byte)'<');
            head = next < 0 ? default : head[(end + next)..];
        }
        int length = head.IndexOfAny(AfterName);
        if (length <= 1)
            return declared ? "" : null;
        string root = head[1..length].Decoded().Split(':')[^1];
        return declared || root is "graphml" or "network" or "osm" or "gexf" or "html" ? root : null;
    }

    /// <summary>Calls <paramref name="read"/> at the root element, and checks what follows it.</summary>
    public static void Read(Input input, string root, Action<XmlCursor> read)
    {
        XmlCursor? cursor = null;
        try
        {
            cursor = new XmlCursor(input);
            while (cursor.Advance() && cursor._reader.NodeType != XmlNodeType.Element)
                continue;
            if (cursor.Name != root)
                throw cursor.Error($"the root element is {cursor.Name.Quoted()}, not \"{root}\"");
            read(cursor);
            while (cursor.Advance())
                continue;
        }
        catch (XmlException error)
        {
            string position = $" Line {error.LineNumber}, position {error.LinePosition}.";
            string cause = error.Message.Replace(position, "", StringComparison.Ordinal);
            string place = error.LineNumber > 0 ? $"{input.Name}:{error.LineNumber}" : input.Name;
            throw new NetworkFormatException(place, $"the XML is faulty: {cause.Shortened(300)}", error);
        }
        catch (LimitException error) when (cursor is not null)
        {
            throw cursor.Error(error.Message);
        }
        finally
        {
            cursor?.Dispose();
        }
    }

    public string? Attribute(string name) => _reader.GetAttribute(name);

    /// <summary>Good until the next call. Empty for null.</summary>
    public ReadOnlySpan<byte> AsBytes(ReadOnlySpan<char> text)
    {
        if (3 * text.Length > _bytes.Length)
            _bytes = new byte[Math.Max(3 * text.Length, 2 * _bytes.Length)];
        return _bytes.AsSpan(0, Encoding.UTF8.GetBytes(text, _bytes));
    }

    /// <summary>
    /// For <c>foreach</c>: stops at each child element and gives its name. What the loop leaves unread is skipped.
    /// </summary>
    public ChildElements Children() => new(this, _reader.IsEmptyElement ? -1 : _reader.Depth);

    /// <summary>The current element's text, trimmed unless it asks for its spaces to be kept.</summary>
    /// <param name="nested">Called at each element inside it, at any depth.</param>
    public string Text(Action<XmlCursor>? nested = null)
    {
        if (_reader.IsEmptyElement)
            return "";
        bool keepsSpaces = _reader.XmlSpace == XmlSpace.Preserve;
        string text = "";
        StringBuilder? pieces = null;
        int depth = _reader.Depth;
        while (Advance() && _reader.Depth > depth)
        {
            if (_reader.NodeType == XmlNodeType.Element)
            {
                nested?.Invoke(this);
                continue;
            }
            if (_reader.Depth > depth + 1 || !_reader.HasValue)
                continue;
            if (text.Length == 0)
            {
                text = _reader.Value;
                continue;
            }
            pieces ??= new StringBuilder(text);
            pieces.Append(_reader.Value);
            if (pieces.Length > Limits.LineBytes)
                throw Rationed.TooLong();
        }
        text = pieces?.ToString() ?? text;
        return keepsSpaces ? text : text.Trim();
    }

    public NetworkFormatException Error(Message cause) => new($"{_name}:{Line}", cause);

    public void Dispose()
    {
        _reader.Dispose();
        _content.Dispose();
    }

    /// <summary>The code page that the declaration names. Null for those that are read unnamed too.</summary>
    private static Encoding? DeclaredEncoding(Input input)
    {
        int length = input.HeadText.IndexOf((byte)'>') + 1;
        if (!input.HeadText[..length].StartsWith("<?xml "u8))
            return null;
        using var declaration = XmlReader.Create(new StringReader(input.HeadText[..length].Decoded()));
        declaration.Read();
        var declared = CodePagesEncodingProvider.Instance.GetEncoding(declaration.GetAttribute("encoding") ?? "");
        return declared?.CodePage == TextDecoder.Windows1252.CodePage ? null : declared;
    }

    private bool Advance()
    {
        _content.Renew();
        if (!_reader.Read())
            return false;
        if (_reader.Depth > Limits.Nesting)
            throw Error($"elements are nested deeper than the limit of {Limits.Nesting}");
        return true;
    }

    /// <param name="cursor">What moves.</param>
    /// <param name="depth">The parent's, or -1 if it is empty.</param>
    internal readonly struct ChildElements(XmlCursor cursor, int depth)
    {
        public string Current => cursor.Name;

        public ChildElements GetEnumerator() => this;

        public bool MoveNext()
        {
            var reader = cursor._reader;
            while (depth >= 0 && cursor.Advance() && reader.Depth > depth)
            {
                if (reader.NodeType == XmlNodeType.Element && reader.Depth == depth + 1)
                    return true;
            }
            return false;
        }
    }

    /// <summary>The parser holds a whole tag or value in memory, so it gets only so much text for each.</summary>
    private sealed class Rationed(TextReader content) : TextReader
    {
        private long _used;

        public static LimitException TooLong() =>
            new($"one tag or value is longer than the limit of {Limits.LineBytes >> 20} MB");

        public void Renew() => _used = 0;

        public override int Read(char[] buffer, int index, int count)
        {
            int read = content.Read(buffer, index, count);
            _used += read;
            return _used <= Limits.LineBytes ? read : throw TooLong();
        }
    }
}
