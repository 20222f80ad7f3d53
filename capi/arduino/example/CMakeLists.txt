cmake_minimum_required(VERSION 3.19)
project(meter C CXX)
add_subdirectory(.. comseg)
comseg_add_sketch(meter Meter/Meter.ino)
