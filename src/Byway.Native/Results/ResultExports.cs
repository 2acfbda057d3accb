using System.Runtime.InteropServices;

namespace Byway.Native;

/// <summary>The functions of byway.h that read a result. See <see cref="Exports"/>.</summary>
internal static unsafe class ResultExports
{
    [UnmanagedCallersOnly(EntryPoint = "byway_field")]
    public static Status Describe(nint result, byte* name, FieldType* type, long* count) =>
        Call.Run(() =>
        {
            var field = Of(result).Field(NameIn(name));
            if (type is not null)
                *type = Result.TypeOf(field);
            if (count is not null)
                *count = Of(result).CountOf(field.Name);
        });

    [UnmanagedCallersOnly(EntryPoint = "byway_read_ints")]
    public static Status ReadInts(nint result, byte* name, int* buffer, long capacity, long* count) =>
        Call.Run(() =>
        {
            var field = Of(result).Field(NameIn(name), FieldType.Int32);
            Caller.Deliver(field.Count, buffer, capacity, count, field.Fill);
        });

    [UnmanagedCallersOnly(EntryPoint = "byway_read_doubles")]
    public static Status ReadDoubles(nint result, byte* name, double* buffer, long capacity, long* count) =>
        Call.Run(() =>
        {
            var field = Of(result).Field(NameIn(name), FieldType.Double);
            Caller.Deliver(field.Count, buffer, capacity, count, field.Fill);
        });

    [UnmanagedCallersOnly(EntryPoint = "byway_read_text")]
    public static Status ReadText(nint result, byte* name, byte* buffer, long capacity, long* count) =>
        Call.Run(() => Of(result).ReadText(NameIn(name), asIds: false, buffer, capacity, count));

    [UnmanagedCallersOnly(EntryPoint = "byway_read_ids")]
    public static Status ReadIds(nint result, byte* name, byte* buffer, long capacity, long* count) =>
        Call.Run(() => Of(result).ReadText(NameIn(name), asIds: true, buffer, capacity, count));

    [UnmanagedCallersOnly(EntryPoint = "byway_read_bytes")]
    public static Status ReadBytes(nint result, byte* name, byte* buffer, long capacity, long* count) =>
        Call.Run(() => Of(result).ReadBytes(NameIn(name), buffer, capacity, count));

    [UnmanagedCallersOnly(EntryPoint = "byway_read_item")]
    public static Status ReadItem(nint result, byte* name, long index, nint* item) => Call.Make(item, () =>
        {
            var list = Of(result).Field(NameIn(name), FieldType.List);
            if (index != (int)index)
                throw new CallException(Status.Range, $"There is no item {index}.");
            return new Result(list.Part((int)index));
        });

    [UnmanagedCallersOnly(EntryPoint = "byway_result_save")]
    public static Status Save(nint result, byte* path) =>
        Call.Run(() => Of(result).Answer.Save(Caller.Text(path, "path")));

    [UnmanagedCallersOnly(EntryPoint = "byway_result_use_names")]
    public static Status UseNames(nint result, nint graph) =>
        Call.Run(() => Of(result).UseNames(Handles.Get<GraphHandle>(graph).File));

    [UnmanagedCallersOnly(EntryPoint = "byway_result_free")]
    public static Status Free(nint result) => Call.Run(() => Handles.Free<Result>(result));

    private static Result Of(nint result) => Handles.Get<Result>(result);

    private static string NameIn(byte* name) => Caller.Text(name, "name");
}
