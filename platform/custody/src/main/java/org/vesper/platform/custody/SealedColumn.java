package org.vesper.platform.custody;

/**
 * A column of values that are sealed under the master key. The package that owns the table produces one as a bean, so that
 * the values are sealed anew when that key is replaced. Nulls and the handles of an HSM are passed over.
 *
 * @param key the column of the table's primary key
 * @param purpose an SQL expression over the row, for the purpose with which its value was sealed
 */
public record SealedColumn(String table, String key, String column, String purpose) {}
