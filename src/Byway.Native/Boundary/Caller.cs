using System.Runtime.InteropServices;
using System.Text;
using Byway.Formats;

namespace Byway.Native;

/// <summary>Writes every element of the span, which is the caller's own memory.</summary>
internal delegate void Filler<T>(Span<T> room);

/// <summary>Checked access to the caller's memory. Names are those of byway.h.</summary>
internal static unsafe class Caller
{
    // Far beyond any later version's, and small enough to catch a size that was never set.
    private const ulong LargestStruct = 4096;

    private static readonly UTF8Encoding StrictUtf8 = new(false, throwOnInvalidBytes: true);

    public static ref T Target<T>(T* pointer, string name)
        where T : unmanaged => ref *(pointer is null ? throw IsNull(name) : pointer);

    public static Span<T> Span<T>(T* start, long count, string name)
        where T : unmanaged
    {
        if (count < 0 || count > Array.MaxLength)
        {
            throw new CallException(
                Status.Range,
                $"The count of {name} is {count}, and must lie between 0 and {Array.MaxLength}."
            );
        }

        return start is null && count > 0 ? throw IsNull(name) : new Span<T>(start, (int)count);
    }

    public static string? OptionalText(byte* text, string name)
    {
        try
        {
            return text is null ? null : StrictUtf8.GetString(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(text));
        }
        catch (DecoderFallbackException)
        {
            throw new CallException(Status.Argument, $"{name} is not UTF-8.");
        }
    }

    public static string Text(byte* text, string name) => OptionalText(text, name) ?? throw IsNull(name);

    public static bool Flag(long value, string name) =>
        value is 0 or 1
            ? value == 1
            : throw new CallException(Status.Argument, $"{name} is {value}, and must be 0 or 1.");

    /// <summary>For the enums whose numbers byway.h repeats.</summary>
    public static T Choice<T>(int value, string name)
        where T : struct, Enum
    {
        var choice = System.Runtime.CompilerServices.Unsafe.BitCast<int, T>(value);
        return Enum.IsDefined(choice)
            ? choice
            : throw new CallException(Status.Argument, $"{name} is {value}, which is none of its constants.");
    }

    /// <summary>A copy of a struct that starts with its size; all defaults for null.</summary>
    /// <param name="given">The caller's.</param>
    /// <param name="name">Its type in byway.h.</param>
    /// <param name="firstSize">
    /// Its size in the first release. A caller of any release since may lack the later members.
    /// </param>
    public static T Struct<T>(T* given, string name, uint firstSize)
        where T : unmanaged
    {
        T copy = default;
        if (given is null)
            return copy;
        ulong size = *(ulong*)given;
        if (size < firstSize || size > LargestStruct || size % sizeof(ulong) != 0)
        {
            throw new CallException(
                Status.Argument,
                $"The size of the {name} is {size}, not {sizeof(T)}. Start from BYWAY_INIT({name})."
            );
        }

        var bytes = new ReadOnlySpan<byte>(given, (int)size);
        int known = Math.Min(bytes.Length, sizeof(T));
        if (bytes[known..].ContainsAnyExcept((byte)0))
        {
            throw new CallException(
                Status.Argument,
                $"The {name} sets a member that needs a later version of the library than {Exports.Version}."
            );
        }

        bytes[..known].CopyTo(new Span<byte>(&copy, sizeof(T)));
        return copy;
    }

    public static string[] Texts(Items<nint> texts, string name) =>
        Array.ConvertAll(texts.Copy(name), text => Text((byte*)text, $"An entry of {name}"));

    /// <summary>The file that the members demand_file and demand_columns name, if any.</summary>
    public static DemandFile? Demands(byte* file, Items<nint> columnNames, CancellationToken cancellation)
    {
        string[] names = Texts(columnNames, "demand_columns");
        var columns = DemandColumns.Of(names);
        if (columns is null && names.Length > 0)
        {
            throw new CallException(
                Status.Argument,
                "demand_columns names the origin, the destination, and perhaps the amount."
            );
        }

        if (OptionalText(file, "demand_file") is { } path)
            return DemandFile.Read(path, columns, cancellation);
        return columns is null ? null : throw new CallException(Status.Argument, "demand_columns needs demand_file.");
    }

    /// <summary>Tells the caller how much room an answer needs, and has it written if there is that much.</summary>
    public static void Deliver<T>(int needed, T* buffer, long capacity, long* count, Filler<T> fill)
        where T : unmanaged
    {
        if (count is not null)
            *count = needed;
        if (buffer is null && capacity == 0 && count is not null)
            return;
        DemandRoom(needed, buffer, capacity);
        fill(new Span<T>(buffer, needed));
    }

    public static void DemandRoom(long needed, void* buffer, long capacity)
    {
        if (buffer is null && capacity != 0)
            throw IsNull("The buffer");
        if (capacity < needed)
        {
            throw new CallException(
                Status.Buffer,
                $"The buffer has room for {capacity} elements, and {needed} are needed."
            );
        }
    }

    public static CallException IsNull(string name) => new(Status.Argument, $"{name} is NULL.");
}
