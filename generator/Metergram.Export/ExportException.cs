namespace Metergram.Export;

/// <summary>The definitions cannot be exported as they are. The message says why.</summary>
internal sealed class ExportException(string message) : Exception(message);
