class Vehicle < ActiveRecord::Base
end
