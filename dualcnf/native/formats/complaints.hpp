// Says what an unexpected word most likely is. Every message is printable ASCII on one line.
#pragma once

#include <string>
#include <string_view>

namespace dualcnf {

// Where in the file the word stands.
enum class Place { kStart, kBetweenRecords, kInRecord, kTrailer };

std::string complain_of_word(std::string_view word, Place place);
// For the word after 'p'.
std::string complain_of_format(std::string_view word);

}  // namespace dualcnf
